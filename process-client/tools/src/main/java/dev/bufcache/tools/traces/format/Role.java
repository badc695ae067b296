package dev.bufcache.tools.traces.format;

import java.util.Locale;

/** What a column of a table holds. */
enum Role {
    BLOCK("the block"),
    SECTOR("the address in 512-byte sectors"),
    OFFSET("the address in bytes"),
    BLOCKS("the length in blocks"),
    SECTORS("the length in 512-byte sectors"),
    SIZE("the length in bytes"),
    OP("the operation"),
    VOLUME("the volume"),
    IGNORED("");

    final String meaning;

    Role(String meaning) {
        this.meaning = meaning;
    }

    /** As {@code --columns} writes it. */
    String word() {
        return this == IGNORED ? "-" : name().toLowerCase(Locale.ROOT);
    }

    boolean isAddress() {
        return this == BLOCK || this == SECTOR || this == OFFSET;
    }

    boolean isLength() {
        return this == BLOCKS || this == SECTORS || this == SIZE;
    }

    /** The bytes in one unit of an address or a length. */
    int unit(int blockSize) {
        return switch (this) {
            case BLOCK, BLOCKS -> blockSize;
            case SECTOR, SECTORS -> Requests.SECTOR;
            default -> 1;
        };
    }
}
