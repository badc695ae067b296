package dev.bufcache.tools.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.tools.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Does what a student does: changes one line of the pool's source, compiles it, and asks {@code explore}. */
class PoolMistakesIT {
    private static final Path SOURCE = Rig.ROOT.resolve("handler/src/main/java/dev/bufcache/handler/pool");

    @RegisterExtension
    final Rig rig = new Rig();

    @ParameterizedTest
    @CsvFileSource(resources = "pool-mistakes.txt", delimiterString = " | ", quoteCharacter = '`')
    void theBuiltInProgramsFindIt(String kind, String file, String right, String wrong) throws IOException {
        String source = Files.readString(SOURCE.resolve(file + ".java"));
        assertThat(source.split(Pattern.quote(right), -1))
                .as("the text stands once in the file")
                .hasSize(2);
        Path changed = rig.write(file + ".java", source.replace(right, wrong));
        String classPath = System.getProperty("java.class.path");
        String classes = rig.scratch.resolve("classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, "-d", classes, changed.toString()))
                .isZero();

        Run run = rig.exec(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                classes + ":" + classPath,
                Main.class.getName(),
                "explore",
                "--json");
        assertThat(run.json(1).get("violation").get("kind").asText()).isEqualTo(kind);
    }
}
