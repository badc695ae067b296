package dev.bufcache.common.shm;

/** The detail that stands beside a response pair: why the answer is what it is. */
public enum Reply {
    CASE_1(1, "case 1: the block was cached and free"),
    CASE_2(2, "case 2: the block's buffer is busy"),
    CASE_3(3, "case 3: a free buffer was given to the block"),
    CASE_4(4, "case 4: a free buffer was given to the block, after passing over a delayed write"),
    CASE_5(5, "case 5: the free list is empty"),
    WOKEN_FROM_CASE_2(6, "woken: the buffer was released"),
    WOKEN_FROM_CASE_5(7, "woken: a buffer was released"),
    WAITING_FOR_DISK(8, "waiting for the disk"),
    DONE(9, "done"),
    MALFORMED(10, "the triplet is malformed"),
    OUT_OF_RANGE(11, "the block is not on the disk"),
    HOLDS_NOTHING(12, "the process holds no buffer"),
    ONE_AT_A_TIME(13, "a process has one request or one buffer at a time"),
    TAKEN_BACK(14, "the buffer was kept too long and has been taken back"),
    CORRUPT(15, "the block is corrupt on disk"),
    IO_ERROR(16, "the disk failed"),
    NOT_POSSIBLE(17, "that cannot be done now");

    private static final Reply[] ALL = values();

    public final int code;
    public final String meaning;

    Reply(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    public static Reply of(int code) {
        return ALL[code - 1];
    }

    public boolean grants() {
        return this == CASE_1 || this == CASE_3 || this == CASE_4;
    }

    public boolean refuses() {
        return this == CASE_2 || this == CASE_5;
    }

    public boolean wakes() {
        return this == WOKEN_FROM_CASE_2 || this == WOKEN_FROM_CASE_5;
    }

    public boolean isError() {
        return code >= MALFORMED.code;
    }
}
