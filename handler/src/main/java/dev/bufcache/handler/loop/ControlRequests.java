package dev.bufcache.handler.loop;

import dev.bufcache.common.event.EventType;
import dev.bufcache.common.shm.Reply;

/** The requests that are no part of the textbook. */
final class ControlRequests {
    private final Wiring parts;

    ControlRequests(Wiring parts) {
        this.parts = parts;
    }

    void run(AttachedClient client) {
        boolean done =
                switch (client.request) {
                    case KERNEL_RELEASE -> parts.kernel.releaseOwn(client.block);
                    case COMPLETE -> parts.scheduler.complete(client.block);
                    case RETIRE -> parts.idleExit.exitNow();
                    default -> {
                        parts.kernel.drop(client.proc, EventType.ABANDONED);
                        yield true;
                    }
                };
        if (done) {
            parts.responder.answer(client, Reply.DONE);
        } else {
            parts.responder.fail(client, client.requestNumber, false, Reply.NOT_POSSIBLE, "");
        }
    }
}
