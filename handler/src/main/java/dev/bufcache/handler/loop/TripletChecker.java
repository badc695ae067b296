package dev.bufcache.handler.loop;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.handler.observe.EventRecorder;
import dev.bufcache.handler.pool.Proc;
import org.jspecify.annotations.Nullable;

/** Checks each triplet, so that the pool gets only those that it can trust. */
final class TripletChecker {
    private final ShmP shmP;
    private final Geometry geometry;
    private final Clients clients;
    private final Responder responder;
    private final EventRecorder recorder;

    TripletChecker(ShmP shmP, Geometry geometry, Clients clients, Responder responder, EventRecorder recorder) {
        this.shmP = shmP;
        this.geometry = geometry;
        this.clients = clients;
        this.responder = responder;
        this.recorder = recorder;
    }

    /** Returns the sender, with its request filled in. A bad triplet is answered here, and gives null. */
    @Nullable
    AttachedClient accept(long number, long triplet) {
        AttachedClient client = clients.inSlot(Triplet.slot(triplet));
        if (client == null || client.proc.pid != Triplet.pid(triplet)) {
            recorder.stray(triplet);
            return null;
        }
        Proc proc = client.proc;
        Request request = Request.of(Triplet.type(triplet));
        int argument = Triplet.argument(triplet);
        long block = request != null && request.namesBlock() ? Block.of(shmP.device(proc.slot), argument) : Block.NONE;
        long ahead = request == Request.BREADA ? shmP.ahead(proc.slot) : Block.NONE;
        recorder.requested(proc, triplet, block);

        Reply fault = request == null ? Reply.MALFORMED : fault(client, request, argument, block, ahead);
        if (request == null || fault != null) {
            responder.fail(client, number, request != null && request.asks(), requireNonNull(fault), "");
            return null;
        }
        client.requestNumber = number;
        client.request = request;
        client.block = block;
        client.ahead = ahead;
        return client;
    }

    private @Nullable Reply fault(AttachedClient client, Request request, int argument, long block, long ahead) {
        Proc proc = client.proc;
        if (request.namesBlock()) {
            if (!geometry.contains(block) || (request == Request.BREADA && !geometry.contains(ahead))) {
                return Reply.OUT_OF_RANGE;
            }
        } else if (argument > (request == Request.RELEASE ? 1 : 0)) {
            return Reply.MALFORMED;
        }
        if ((proc.isAsleep() && request != Request.CANCEL) || (request.asks() && proc.held() != null)) {
            return Reply.ONE_AT_A_TIME;
        }
        boolean releases = request == Request.RELEASE || request == Request.BAWRITE || request == Request.BWRITE;
        if (releases && proc.held() == null) {
            return client.takenBackGrant == client.grant ? Reply.TAKEN_BACK : Reply.HOLDS_NOTHING;
        }
        return null;
    }
}
