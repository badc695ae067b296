package dev.bufcache.tools.trace.format;

import dev.bufcache.common.failure.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Streams a trace in any format, plain or packed, to whoever takes its blocks. */
public final class TraceReader {
    private TraceReader() {}

    /** {@code notes} hears what was recognised, and what was skipped. */
    public static BlockNames read(
            InputStream packed, String name, Hints hints, Accesses accesses, Consumer<String> notes) {
        Requests requests = new Requests(hints, accesses);
        Consumer<String> recognised =
                format -> notes.accept(name + " is " + format + ". Blocks are " + hints.blockSize() + " bytes.");
        try {
            InputStream in = Unpacker.unpack(packed, name);
            boolean unaided = hints.format() == null && hints.columns() == null;
            if (hints.format() == Format.ORACLE || (unaided && OracleReader.recognises(Unpacker.peek(in, 4096)))) {
                recognised.accept(OracleReader.DESCRIPTION);
                OracleReader.read(in, name, requests);
            } else {
                new TextTrace(in, name, hints).read(requests, recognised);
            }
        } catch (EOFException e) {
            throw Failure.usage(name + " is cut short: its compressed data ends too soon. Copy or download it again.");
        } catch (IOException e) {
            throw Failure.usage("Cannot read " + name + ": " + Failure.reason(e)
                    + ". Name a trace that is whole, and that you may read.");
        }
        requests.notes().forEach(notes);
        if (requests.count() == 0) {
            throw Failure.usage(
                    name + " has no requests. The simplest trace is a list of block numbers, such as: 7 0 1 2 0 3");
        }
        return requests.names();
    }
}
