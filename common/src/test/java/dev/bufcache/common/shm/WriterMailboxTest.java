package dev.bufcache.common.shm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriterMailboxTest {
    private static final List<WriterMailbox.Order> ORDERS =
            List.of(new WriterMailbox.Order(7, false), new WriterMailbox.Order(WriterMailbox.NO_FRAME, true));

    private final ByteBuffer file = ByteBuffer.allocateDirect(4096);
    private final WriterMailbox handler = new WriterMailbox(file);
    private final WriterMailbox writer = new WriterMailbox(file);

    @Test
    void onlyASideThatMayBeAsleepIsRung() {
        assertThat(handler.send(42, ORDERS)).isTrue();
        assertThat(writer.hasOrdersFor(43)).isFalse();
        assertThat(writer.orders()).isEqualTo(ORDERS);
        assertThat(writer.answer(List.of("", "full"))).isFalse();
        assertThat(List.of(handler.isAnswered(), handler.error(0), handler.error(1)))
                .isEqualTo(List.of(true, "", "full"));

        writer.setWriterAwake(42, true);
        handler.setHandlerAsleep(true);
        assertThat(handler.send(42, ORDERS)).isFalse();
        assertThat(writer.answer(List.of("", ""))).isTrue();
    }

    @Test
    void anOverwrittenFileIsNoAnswer() {
        handler.send(42, ORDERS);
        writer.orders();
        writer.answer(List.of("", ""));
        byte[] earlier = new byte[file.capacity()];
        file.get(0, earlier);
        handler.send(42, ORDERS);
        for (byte[] contents : List.of(earlier, new byte[earlier.length])) {
            file.put(0, contents);
            assertThat(handler.isAnswered()).isFalse();
        }
    }
}
