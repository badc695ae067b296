package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.client.BufferCache;
import dev.bufcache.common.text.Text;
import dev.bufcache.rig.Needs;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** Options for the JVM, locales and limits that a user's shell may have. */
class EnvironmentIT {
    @RegisterExtension
    final Rig rig = new Rig();

    /** The shell makes the bytes of $E, an accented letter, so that this JVM's own locale does not matter. */
    private Run script(String commands) throws IOException {
        return rig.exec("sh", "-ec", "E=$(printf '\\303\\251'); " + commands, Rig.ROOT.resolve("run.sh"));
    }

    @ParameterizedTest
    @Sample({
        "_JAVA_OPTIONS | -verbose:gc -verbose:class -XX:+UseParallelGC",
        "JDK_JAVA_OPTIONS | --show-version -XX:+UseG1GC",
        "JAVA_TOOL_OPTIONS | -XX:+UseG1GC -XX:+PrintCommandLineFlags"
    })
    void optionsForTheJvmDisturbNoProtocolAndNoResult(String variable, String options) throws IOException {
        rig.environment.put(variable, options);
        Run handler = rig.handler();
        rig.startShell("bread 1", "bwrite", "sync").exits(0);
        handler.prints("asks for block 1");
        assertThat(rig.run("status", "--json").json().at("/counters/diskWrites").asInt())
                .isOne();
        rig.run("workload", "--seed", 1, "--clients", 2, "--requests", 2).exits(0);

        rig.run("store", "init", 2, 1, "--dir=store").exits(0);
        assertThat(rig.run("store", "write", "--dir=store").input("x").exits(0).out())
                .isEqualTo("0\n");
        rig.run("store", "cleanup", "--dir=store").exits(0);
    }

    @Test
    void aChildThatCannotStartSaysWhy() throws IOException {
        rig.environment.put("JAVA_TOOL_OPTIONS", "-Xmx32m");
        rig.run("workload", "--buffers", 4_000_000).fails(1, "does not fit in Java's heap");
    }

    @ParameterizedTest
    @Sample({"LC_ALL=C", "LC_ALL=xx_XX.UTF-8", "LC_ALL= LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void textIsStoredExactlyOrRefused(String locale) throws IOException {
        rig.handler();
        script(locale + " \"$0\" client 1 W --hold 0 --data h${E}llo").exits(0);
        script(locale + " \"$0\" client 1 W --hold 0 --data \"$(printf 'h\\351llo')\"")
                .fails(2, "not UTF-8", "LC_ALL");
        try (BufferCache cache = rig.connect()) {
            assertThat(Text.ofBlock(cache.bread(1).read())).isEqualTo("héllo");
        }
    }

    @Test
    void aFolderKeepsItsNameWhateverTheEncodingOfFiles() throws IOException {
        rig.environment.put("JAVA_TOOL_OPTIONS", "-Dfile.encoding=ISO-8859-1");
        assertThat(script("""
                        mkdir here; cd here
                        name="caf$E's \\$(%s)$E"
                        "$0" store init 2 1 --dir "$name" >&2
                        echo kept | BUFCACHE_DIR=$name "$0" store write
                        "$0" store read 0 --dir "$name" | head -n 1
                        ls
                        "$0" store cleanup --dir "$name"
                        mkdir $E; TMPDIR=$E "$0" workload --clients 1 --requests 1 >&2; rmdir $E
                        ls
                        """).exits(0).out()).isEqualTo("0\nkept\ncafé's $(%s)é\n");
    }

    @Test
    void aHandlerWithNoDescriptorsLeftTellsNewcomersAndItsUser() throws IOException {
        Needs.program("prlimit");
        Run handler = rig.handler();
        rig.shell("sync").exits(0); // The writer has been forked by now.
        Path descriptors = Path.of("/proc/" + handler.pid() + "/fd");
        int open = Rig.names(descriptors).size();
        rig.exec("prlimit", "--pid", handler.pid(), "--nofile=" + (open + 10) + ":")
                .exits(0);
        List<BufferCache> caches = new ArrayList<>();
        try {
            assertThatThrownBy(() -> {
                        while (caches.size() < 100) {
                            caches.add(rig.connect());
                        }
                    })
                    .hasMessageContaining("limit of open files");
            rig.run("client", 1, "R").fails(1, "ulimit -n");
            rig.run("status").fails(1, "ulimit -n");
            assertThat(handler.err()).containsOnlyOnce("Too many open files");
            caches.get(0).bread(1).bwrite();
        } finally {
            caches.forEach(BufferCache::close);
        }
        Rig.until("the handler closes them too", () -> Rig.names(descriptors).size() < open + 5);
        rig.run("client", 1, "R", "--hold", 0).exits(0);
    }
}
