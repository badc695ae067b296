package dev.bufcache.handler.loop;

import dev.bufcache.common.event.EventType;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.pool.Kernel;

/** The requests that are no part of the textbook. */
final class ControlRequests {
    private final Kernel kernel;
    private final DiskScheduler scheduler;
    private final IdleExit idleExit;
    private final Responder responder;

    ControlRequests(Kernel kernel, DiskScheduler scheduler, IdleExit idleExit, Responder responder) {
        this.kernel = kernel;
        this.scheduler = scheduler;
        this.idleExit = idleExit;
        this.responder = responder;
    }

    void run(AttachedClient client) {
        boolean done =
                switch (client.request) {
                    case KERNEL_RELEASE -> kernel.releaseOwn(client.block);
                    case COMPLETE -> scheduler.complete(client.block);
                    case RETIRE -> idleExit.exitNow();
                    default -> {
                        kernel.drop(client.proc, EventType.ABANDONED);
                        yield true;
                    }
                };
        if (done) {
            responder.answer(client, Reply.DONE);
        } else {
            responder.fail(client, client.requestNumber, false, Reply.NOT_POSSIBLE, "");
        }
    }
}
