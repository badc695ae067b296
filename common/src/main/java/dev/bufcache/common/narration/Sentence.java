package dev.bufcache.common.narration;

import dev.bufcache.common.event.Event;

/** What the {@link Teller} says of one event. The text is safe to print. */
public record Sentence(Event event, String text) {
    /** What a sentence is about. An account that cannot show every sentence chooses by this. */
    public enum Topic {
        /** What has become of a buffer, a block or a process. */
        RESULT,
        /** A read or a write that goes with a result. */
        TRANSFER,
        /** How the processes talk to the handler, and who waits meanwhile. */
        PROTOCOL
    }

    public Topic topic() {
        return switch (event.type()) {
            case ATTACH, REQUEST, RESPONSE, WAIT_FOR_DISK, WRITER_STARTED, WRITER_ENDED -> Topic.PROTOCOL;
            case READ_STARTED, READ_DONE, WRITE_STARTED -> Topic.TRANSFER;
            default -> Topic.RESULT;
        };
    }
}
