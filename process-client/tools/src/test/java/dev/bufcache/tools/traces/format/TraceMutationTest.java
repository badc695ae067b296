package dev.bufcache.tools.traces.format;

import dev.bufcache.rig.Size;
import dev.bufcache.tools.rig.Mutations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceMutationTest {
    @Test
    void anyMutationGivesAResultOrARefusal() throws IOException {
        List<String[]> cases = TraceReaderTest.read().toList();
        List<byte[]> valid = new ArrayList<>(UnpackerTest.packed());
        cases.forEach(each -> valid.add(Traces.file(each[0])));
        valid.add(ByteBuffer.allocate(48).putLong(16, -1).putLong(40, -1).array());
        List<Format> formats = List.of(Format.values());
        Mutations.check(getClass(), valid, Size.of("files", 300, 10_000), (file, random) -> {
            String options =
                    switch (random.nextInt(4)) {
                        case 0 -> cases.get(random.nextInt(cases.size()))[1];
                        case 1 -> "--format " + formats.get(random.nextInt(formats.size()));
                        default -> null;
                    };
            TraceReader.read(
                    new ByteArrayInputStream(file),
                    "t",
                    Traces.hints(options),
                    (volume, block, kind) -> {},
                    note -> {});
        });
    }
}
