package dev.bufcache.tools.traces.format;

import dev.bufcache.common.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** libCacheSim's oracleGeneral: little-endian records of a time (4 bytes), an id (8), a size (4) and the next use (8). */
final class OracleReader {
    static final String DESCRIPTION =
            "libCacheSim's oracleGeneral: one read for each record, of the block that its id names";

    private static final int RECORD = 24;
    private static final int ID = 4;
    private static final int NEXT_USE = 16;

    /** No trace has this many requests, and eight bytes of text in any encoding are more. */
    private static final long MOST_REQUESTS = 1L << 35;

    private OracleReader() {}

    /** The file has no mark of its own. But each next use is a request's number, or says that there is none. */
    static boolean recognises(byte[] head) {
        ByteBuffer records = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        return head.length >= RECORD
                && IntStream.range(0, head.length / RECORD)
                        .mapToLong(record -> records.getLong(record * RECORD + NEXT_USE))
                        .allMatch(next -> next == -1
                                || next == -2
                                || next == Long.MAX_VALUE
                                || (next > 0 && next < MOST_REQUESTS));
    }

    static void read(InputStream in, String name, Requests requests) throws IOException {
        byte[] chunk = new byte[4096 * RECORD];
        ByteBuffer records = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
        int volume = requests.volume("");
        for (int length; (length = in.readNBytes(chunk, 0, chunk.length)) > 0; ) {
            if (length % RECORD != 0) {
                throw Failure.usage(
                        name + " ends inside a record of " + RECORD
                                + " bytes, so it is cut short or is not oracleGeneral. Copy it again, or give another --format.");
            }
            for (int at = 0; at < length; at += RECORD) {
                requests.block(volume, records.getLong(at + ID), false);
            }
        }
    }
}
