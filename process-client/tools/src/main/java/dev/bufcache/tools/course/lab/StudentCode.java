package dev.bufcache.tools.course.lab;

import dev.bufcache.commands.input.Lines;
import dev.bufcache.common.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;

/** Reads and compiles a folder's two files. */
final class StudentCode {
    private static final int MOST_CHARACTERS = 1_000_000;

    private StudentCode() {}

    static Compilation compile(Path folder) throws IOException {
        List<JavaFileObject> sources = new ArrayList<>();
        for (String name : StudentFolder.FILES) {
            sources.add(source(folder.resolve(name)));
        }
        Compilation code = new Compilation(sources, "-g");
        if (code.errors.isEmpty() && FolderFormat1.isFormatOf(code.classes)) {
            code.classes.putAll(FolderFormat1.kernel());
        }
        return code;
    }

    private static JavaFileObject source(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = new Lines(in, file.toString(), MOST_CHARACTERS);
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (text.append(line).append('\n').length() > MOST_CHARACTERS) {
                    throw Failure.usage(file + " is over the limit of " + MOST_CHARACTERS
                            + " characters. Check that it is the right file.");
                }
            }
        }
        return Compilation.source(file, text);
    }
}
