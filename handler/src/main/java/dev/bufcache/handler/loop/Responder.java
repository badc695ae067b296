package dev.bufcache.handler.loop;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Wakeups;
import dev.bufcache.handler.observe.EventRecorder;
import dev.bufcache.handler.pool.Buffer;
import dev.bufcache.handler.pool.Proc;

/** Writes shmM, and rings a client that has gone to sleep. */
final class Responder {
    private final ShmP shmP;
    private final ShmM shmM;
    private final EventRecorder recorder;

    Responder(ShmP shmP, ShmM shmM, EventRecorder recorder) {
        this.shmP = shmP;
        this.shmM = shmM;
        this.recorder = recorder;
    }

    void answer(Client client, Reply reply) {
        Proc proc = client.proc;
        if (reply.grants()) {
            Buffer buffer = requireNonNull(proc.held());
            client.grant = client.request;
            shmM.setGrant(proc.slot, buffer.index, buffer.frame, buffer.isValid());
            respond(client, client.request, ShmM.ALLOCATED, reply, "");
        } else if (reply.refuses() || reply == Reply.DONE) {
            respond(client, client.request, reply.refuses() ? ShmM.NOT_ALLOCATED : 0, reply, "");
        } else {
            // A wake-up or a wait for the disk: news on the way to an answer, which the pool has reported.
            publish(client, client.request, reply);
        }
    }

    void fail(Client client, long request, boolean asked, Reply reply, String cause) {
        shmM.setError(client.proc.slot, cause);
        respond(client, request, asked ? ShmM.NOT_ALLOCATED : 0, reply, cause);
    }

    void takeBack(Client client) {
        client.takenBackGrant = client.grant;
        Wakeups.takeBack(shmP, shmM, client.proc.slot, client.grant, client.waker);
    }

    private void respond(Client client, long request, int outcome, Reply reply, String cause) {
        Proc proc = client.proc;
        if (outcome != 0) {
            shmM.setPair(proc.slot, proc.pid, outcome);
        }
        publish(client, request, reply);
        recorder.answered(proc, reply, outcome, cause);
    }

    private void publish(Client client, long request, Reply reply) {
        Wakeups.answer(shmP, shmM, client.proc.slot, request, reply, client.waker);
    }
}
