package dev.bufcache.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.common.launch.Jvm;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The package's jar in a JVM that calls itself Windows, with Windows' encoding and line ends. It has no environment, and
 * no way to start a process.
 */
class WindowsIT {
    @RegisterExtension
    final Rig rig = new Rig(Main.PROGRAM);

    @BeforeEach
    void unpack() throws IOException {
        Files.createSymbolicLink(rig.scratch.resolve("lib"), Rig.LAUNCHER.getParent());
        Files.copy(
                Path.of(Rig.LAUNCHER.toString().replace("-launcher.jar", "-portable.jar")),
                rig.scratch.resolve("bufcache.jar"));
    }

    private Run run(String command) throws IOException {
        String java =
                "-XX:TieredStopAtLevel=1 -Dos.name=Windows -Dfile.encoding=Cp1252 -Dline.separator=\r\n -Djdk.lang.Process.launchMechanism=none -jar bufcache.jar ";
        return rig.exec(Stream.concat(Stream.of("env", "-i", Jvm.executable()), Stream.of((java + command).split(" ")))
                .toArray());
    }

    @Test
    void theCommandsThatStartNoHandlerWork() throws IOException {
        rig.write("trace", "caf\u00e9 b caf\u00e9");
        Run table = run("table trace --format list --buffers 1 --json");
        assertThat(table.json().at("/policies/0/steps/0/block").asText()).isEqualTo("caf\u00e9");
        assertThat(table.out()).isASCII();
        run("curve 1:7 2 1:7 --html curve.html").exits(0);
        assertThat(run("exercise --seed 1 --count 1 --quiz")
                        .input("?\r\nquit\r\n")
                        .exits(0)
                        .out())
                .contains("Score: 0 of 1");
        run("explore no-recheck --save run.scenario --html run.html").fails(1, "java -jar bufcache.jar scenario");
        assertThat(rig.scratch.resolve("run.html")).content(UTF_8).contains("both hold buffer 0", "simulated");
    }

    @Test
    void theOthersAreRefusedAndHelpNamesTheJar() throws IOException {
        run("lab --new mine --blank").exits(0);
        assertThat(rig.scratch.resolve("mine/README.md")).content().contains("java -jar bufcache.jar lab");
        run("demo").fails(2, "WSL");
        run("store init 2 1 --dir store").fails(2, "WSL");
        assertThat(rig.scratch.resolve("store")).doesNotExist();
        assertThat(run("table --help").exits(0).out())
                .contains("java -jar bufcache.jar table")
                .doesNotContain("run.sh");
    }
}
