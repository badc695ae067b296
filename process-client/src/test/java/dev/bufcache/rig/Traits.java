package dev.bufcache.rig;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gives Linux some traits of other machines, through a library that is loaded into each process. See traits.c. */
public final class Traits {
    private static Path library;

    private Traits() {}

    /** For the commands that the rig starts from now on. */
    public static void give(Rig rig, String... traits) throws IOException {
        Needs.that(System.getProperty("os.name").equals("Linux"), "only Linux can be given another system's traits");
        if (library == null) {
            Path built = rig.scratch.resolveSibling(rig.scratch.getFileName() + "-traits.so");
            Path source = rig.scratch.resolve("traits.c");
            try (InputStream in = Traits.class.getResourceAsStream("traits.c")) {
                Files.copy(in, source);
            }
            rig.exec(Needs.program("cc"), "-Wall", "-Werror", "-shared", "-fPIC", "-o", built, source, "-ldl")
                    .exits(0);
            library = built;
        }
        // The variable is a list of paths with spaces between them, and the checkout's own path may have one.
        rig.environment.put("LD_LIBRARY_PATH", library.getParent().toString());
        rig.environment.put("LD_PRELOAD", library.getFileName().toString());
        rig.environment.put("TRAITS", String.join(" ", traits));
    }
}
