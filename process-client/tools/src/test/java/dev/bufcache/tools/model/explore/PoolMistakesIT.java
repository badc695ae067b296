package dev.bufcache.tools.model.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.common.launch.Jvm;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Size;
import dev.bufcache.tools.Main;
import dev.bufcache.tools.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes one line of the pool's source, compiles it, and asks {@code explore}. {@code LabIT} has the mistakes of the lab's files. */
class PoolMistakesIT {
    private static final Path SOURCE = Rig.ROOT.resolve("handler/src/main/java/dev/bufcache/handler/pool");

    @RegisterExtension
    final Rig rig = new Rig(Main.PROGRAM);

    static Stream<Object[]> mistakes() {
        List<String> rows = Resources.text(PoolMistakesIT.class, "pool-mistakes.txt")
                .lines()
                .skip(1)
                .toList();
        return Size.sample(PoolMistakesIT.class, rows, 1).stream().map(row -> row.split(" \\| "));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void theBuiltInProgramsFindIt(String kind, String file, String right, String wrong) throws IOException {
        String source = Files.readString(SOURCE.resolve(file + ".java"));
        assertThat(source.split(Pattern.quote(right), -1))
                .as("the text stands once in the file")
                .hasSize(2);
        Path changed = rig.write(file + ".java", source.replace(right, wrong));
        String classPath = Rig.LAUNCHER.toString();
        String classes = rig.scratch.resolve("classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", Rig.CLASS_PATH, "-d", classes, changed.toString()))
                .isZero();

        Run run = rig.exec(
                Jvm.executable(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes + ":" + classPath,
                Main.class.getName(),
                "explore",
                "--json");
        assertThat(run.json(1).get("violation").get("kind").asText()).isEqualTo(kind);
    }
}
