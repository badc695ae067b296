package dev.bufcache.handler.loop;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.observe.EventRecorder;
import dev.bufcache.handler.pool.BlockLayer;
import dev.bufcache.handler.pool.Proc;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Checks each triplet, and passes on to the pool only those that it can trust. */
final class Dispatcher {
    private final ShmP shmP;
    private final Geometry geometry;
    private final Clients clients;
    private final BlockLayer layer;
    private final Responder responder;
    private final DiskScheduler scheduler;
    private final EventRecorder recorder;
    private final BooleanSupplier retire;

    /** {@code retire} stops the handler if it may, and says whether it did. */
    Dispatcher(
            ShmP shmP,
            Geometry geometry,
            Clients clients,
            BlockLayer layer,
            Responder responder,
            DiskScheduler scheduler,
            EventRecorder recorder,
            BooleanSupplier retire) {
        this.shmP = shmP;
        this.geometry = geometry;
        this.clients = clients;
        this.layer = layer;
        this.responder = responder;
        this.scheduler = scheduler;
        this.recorder = recorder;
        this.retire = retire;
    }

    void dispatch(long number, long triplet) {
        Client client = clients.inSlot(Triplet.slot(triplet));
        if (client == null || client.proc.pid != Triplet.pid(triplet)) {
            recorder.stray(triplet);
            return;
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
            return;
        }
        client.request = number;
        client.asked = request.asks();
        if (request.asks()) {
            layer.ask(proc, request, block, ahead);
        } else if (request == Request.RELEASE && argument == 0) {
            layer.brelse(proc);
        } else {
            other(client, request, block);
        }
    }

    private void other(Client client, Request request, long block) {
        switch (request) {
            case SYNC -> layer.sync(client.proc);
            case CANCEL -> {
                layer.drop(client.proc, EventType.ABANDONED);
                acknowledge(client, true);
            }
            case KERNEL_RELEASE -> acknowledge(client, layer.kernelRelease(block));
            case COMPLETE -> acknowledge(client, scheduler.complete(block));
            case RETIRE -> acknowledge(client, retire.getAsBoolean());
            default -> layer.write(client.proc, request);
        }
    }

    private void acknowledge(Client client, boolean done) {
        if (done) {
            responder.answer(client, Reply.DONE);
        } else {
            responder.fail(client, client.request, false, Reply.NOT_POSSIBLE, "");
        }
    }

    private @Nullable Reply fault(Client client, Request request, int argument, long block, long ahead) {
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
