package dev.bufcache.handler.disk;

import java.nio.ByteBuffer;

/**
 * A block's entry in the index: which copy was written last, and when. It lies within one sector, so it is never torn.
 *
 * @param run the run that wrote the copy, or {@link #SETTLED}
 * @param forces how often that run had forced the disk before the write
 * @param checksum the checksum of the record that was written
 */
record IndexEntry(int copy, int run, long forces, int checksum) {
    static final int BYTES = 16;

    /** In place of a run: the copy is known to be forced. A hole in the index reads as copy 0, settled. */
    static final int SETTLED = 0;

    static IndexEntry settled(int copy) {
        return new IndexEntry(copy, SETTLED, 0, 0);
    }

    /** Takes the next entry from the bytes. */
    static IndexEntry decode(ByteBuffer bytes) {
        long word = bytes.getLong();
        return new IndexEntry((int) word & 1, bytes.getInt(), word >>> 1, bytes.getInt());
    }

    void encode(ByteBuffer bytes) {
        bytes.putLong(forces << 1 | copy).putInt(run).putInt(checksum);
    }

    /** No run forces this often, so such bytes are not an entry. */
    boolean isDamaged() {
        return forces >= 1L << 40;
    }
}
