package dev.bufcache.commands.calls;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The shell's commands. */
public enum Verb {
    GETBLK("B", 1, "get block B's buffer, without reading the disk"),
    BREAD("B", 1, "get block B's buffer, with its data"),
    BREADA("B AHEAD", 2, "bread B, and start reading block AHEAD"),
    USE("B", 1, "of the held blocks, make B the current one"),
    PRINT("", 0, "print the held block's text"),
    PUT("TEXT", 0, "replace the held block's contents, padded with zeros"),
    ADD("N", 0, "take the held block's text as a number (0 if empty), and put the sum"),
    BRELSE("[B]", 1, "release the current buffer, or B's, dropping what was put"),
    BDWRITE("[B]", 1, "release it as a delayed write"),
    BAWRITE("[B]", 1, "start writing it, and release it when that is done"),
    BWRITE("[B]", 1, "write it, wait until it is on disk, and release it"),
    SYNC("", 0, "put every delayed write on disk"),
    STATUS("", 0, "show the pool"),
    HELP("", 0, "list the commands"),
    QUIT("", 0, "leave");

    /** What {@code print} shows of a buffer that has not been read or filled. */
    public static final String NO_DATA = "(no valid data: getblk does not read the disk)";

    private static final List<String> WORDS =
            Stream.of(values()).map(Verb::word).toList();

    final String operands;
    final int blocks;
    public final String purpose;

    Verb(String operands, int blocks, String purpose) {
        this.operands = operands;
        this.blocks = blocks;
        this.purpose = purpose;
    }

    public boolean asks() {
        return this == GETBLK || this == BREAD || this == BREADA;
    }

    public boolean releases() {
        return this == BRELSE || this == BDWRITE || this == BAWRITE || this == BWRITE;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String usage() {
        return (word() + " " + operands).strip();
    }

    public static List<String> words() {
        return WORDS;
    }
}
