package dev.bufcache.handler.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Records writes and forces, and makes the images that a power cut could leave. Since the last force, each sector may
 * have reached the drive in any of the states that it has had, whatever the other sectors did. So may the file's length.
 */
class RecordingFile extends MemoryFile {
    private static final int SECTOR = 512;

    /** Each changed sector's states, from the forced one on. */
    private final Map<Integer, List<byte[]>> sectors = new TreeMap<>();

    private final List<Integer> lengths = new ArrayList<>();

    RecordingFile(byte[] bytes) {
        super(bytes);
        lengths.add(bytes.length);
    }

    @Override
    public int write(ByteBuffer from, long position) throws IOException {
        int first = (int) position / SECTOR;
        int last = (int) (position + from.remaining() - 1) / SECTOR;
        IntStream.rangeClosed(first, last).forEach(this::record);
        int written = super.write(from, position);
        IntStream.rangeClosed(first, last).forEach(this::record);
        if (!lengths.contains(bytes.length)) {
            lengths.add(bytes.length);
        }
        return written;
    }

    private void record(int sector) {
        int start = Math.min(sector * SECTOR, bytes.length);
        byte[] state = Arrays.copyOfRange(bytes, start, start + SECTOR);
        List<byte[]> states = sectors.computeIfAbsent(sector, unused -> new ArrayList<>());
        if (states.stream().noneMatch(known -> Arrays.equals(known, state))) {
            states.add(state);
        }
    }

    @Override
    public void force(boolean metaData) {
        sectors.clear();
        lengths.clear();
        lengths.add(bytes.length);
    }

    /** How many images a cut could leave now, up to a limit that keeps the number from overflowing. */
    long cuts() {
        long count = lengths.size();
        for (List<byte[]> states : sectors.values()) {
            count = Math.min(count * states.size(), 1L << 56);
        }
        return count;
    }

    /** One of those images, counting from 0. */
    byte[] cut(long number) {
        byte[] image = Arrays.copyOf(bytes, bytes.length + SECTOR);
        for (Map.Entry<Integer, List<byte[]>> sector : sectors.entrySet()) {
            List<byte[]> states = sector.getValue();
            System.arraycopy(states.get((int) (number % states.size())), 0, image, sector.getKey() * SECTOR, SECTOR);
            number /= states.size();
        }
        return Arrays.copyOf(image, lengths.get((int) (number % lengths.size())));
    }
}
