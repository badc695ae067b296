package dev.bufcache.common.event;

import dev.bufcache.common.shm.Reply;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reports as bytes on a socket. Both ends are the same release, so the format is not kept stable. */
@SuppressWarnings("EnumOrdinal")
public final class ReportCodec {
    private static final EventType[] TYPES = EventType.values();
    private static final Wait[] WAITS = Wait.values();

    private ReportCodec() {}

    public static void write(Report report, DataOutput out) throws IOException {
        out.writeBoolean(report instanceof Report.Step);
        if (report instanceof Report.Step step) {
            out.writeInt(step.events().size());
            for (Event event : step.events()) {
                write(event, out);
            }
        } else {
            write((Report.Snapshot) report, out);
        }
    }

    public static Report read(DataInput in) throws IOException {
        if (!in.readBoolean()) {
            return readSnapshot(in);
        }
        List<Event> events = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            events.add(readEvent(in));
        }
        return new Report.Step(events);
    }

    private static void write(Report.Snapshot snapshot, DataOutput out) throws IOException {
        out.writeInt(snapshot.setup().handlerPid());
        out.writeInt(snapshot.setup().queues());
        out.writeBoolean(snapshot.setup().fifo());
        out.writeBoolean(snapshot.setup().slowDisk());
        out.writeInt(snapshot.buffers().size());
        for (BufferState buffer : snapshot.buffers()) {
            write(buffer, out);
        }
        out.writeInt(snapshot.processes().size());
        for (ProcessState process : snapshot.processes()) {
            write(process, out);
        }
        for (long count : snapshot.counters()) {
            out.writeLong(count);
        }
        out.writeLong(snapshot.sequence());
        out.writeLong(snapshot.micros());
        out.writeLong(snapshot.missed());
        out.writeInt(snapshot.writerPid());
        write(snapshot.freeList(), out);
        write(snapshot.hashed(), out);
    }

    private static Report.Snapshot readSnapshot(DataInput in) throws IOException {
        Report.Setup setup = new Report.Setup(in.readInt(), in.readInt(), in.readBoolean(), in.readBoolean());
        List<BufferState> buffers = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            buffers.add(readBuffer(in));
        }
        List<ProcessState> processes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            processes.add(readProcess(in));
        }
        long[] counters = new long[Counter.ALL.size()];
        for (int i = 0; i < counters.length; i++) {
            counters[i] = in.readLong();
        }
        return new Report.Snapshot(
                setup,
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readInt(),
                buffers,
                readInts(in),
                readInts(in),
                processes,
                counters);
    }

    private static void write(Event event, DataOutput out) throws IOException {
        out.writeLong(event.sequence());
        out.writeLong(event.micros());
        out.writeByte(event.type().ordinal());
        out.writeBoolean(event.process() != null);
        if (event.process() != null) {
            write(event.process(), out);
        }
        out.writeBoolean(event.buffer() != null);
        if (event.buffer() != null) {
            write(event.buffer(), out);
        }
        out.writeLong(event.block());
        out.writeLong(event.number());
        out.writeBoolean(event.reply() != null);
        if (event.reply() != null) {
            out.writeByte(event.reply().code);
        }
        out.writeUTF(event.note());
        out.writeInt(event.counted());
    }

    private static Event readEvent(DataInput in) throws IOException {
        return new Event(
                in.readLong(),
                in.readLong(),
                TYPES[in.readByte()],
                in.readBoolean() ? readProcess(in) : null,
                in.readBoolean() ? readBuffer(in) : null,
                in.readLong(),
                in.readLong(),
                in.readBoolean() ? Reply.of(in.readByte()) : null,
                in.readUTF(),
                in.readInt());
    }

    private static void write(BufferState buffer, DataOutput out) throws IOException {
        out.writeInt(buffer.index());
        out.writeLong(buffer.block());
        out.writeInt(buffer.holder());
        for (boolean flag : new boolean[] {
            buffer.busy(), buffer.valid(), buffer.delayedWrite(), buffer.io(), buffer.wanted(), buffer.old()
        }) {
            out.writeBoolean(flag);
        }
        out.writeUTF(buffer.text());
    }

    private static BufferState readBuffer(DataInput in) throws IOException {
        return new BufferState(
                in.readInt(),
                in.readLong(),
                in.readInt(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean(),
                in.readUTF());
    }

    private static void write(ProcessState process, DataOutput out) throws IOException {
        out.writeInt(process.slot());
        out.writeInt(process.pid());
        out.writeLong(process.block());
        out.writeBoolean(process.waitsFor() != null);
        if (process.waitsFor() != null) {
            out.writeByte(process.waitsFor().ordinal());
        }
    }

    private static ProcessState readProcess(DataInput in) throws IOException {
        return new ProcessState(
                in.readInt(), in.readInt(), in.readLong(), in.readBoolean() ? WAITS[in.readByte()] : null);
    }

    private static void write(int[] values, DataOutput out) throws IOException {
        out.writeInt(values.length);
        for (int value : values) {
            out.writeInt(value);
        }
    }

    private static int[] readInts(DataInput in) throws IOException {
        int[] values = new int[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readInt();
        }
        return values;
    }
}
