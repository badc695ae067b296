package dev.bufcache.handler.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.common.shm.TripletReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TurnsTest {
    private SharedFile shared;
    private ShmP clients;
    private Turns turns;

    @BeforeEach
    void open(@TempDir Path dir) throws IOException {
        shared = SharedFile.create(dir.resolve("shm"), new SharedFile.Header(1, new Geometry(1, 8, 16), 1, 1, 1, 0));
        clients = shared.shmP();
        clients.format();
        turns = new Turns(new TripletReader(shared.shmP(), shared.copies()));
        for (int i = 0; i < Turns.TURN; i++) {
            assertThat(send(0, Request.BREAD)).containsExactly("0 BREAD");
            assertThat(send(0, Request.RELEASE)).containsExactly("0 RELEASE");
        }
        assertThat(send(0, Request.BREAD)).isEmpty();
    }

    @AfterEach
    void close() {
        shared.close();
    }

    private List<String> send(int slot, Request request) {
        clients.offer(Triplet.of(request.type, slot, 1, 0));
        return served();
    }

    private List<String> served() {
        List<String> served = new ArrayList<>();
        while (turns.take(false)) {
            served.add(Triplet.slot(turns.triplet()) + " " + Request.of(Triplet.type(turns.triplet())));
        }
        return served;
    }

    @Test
    void othersGoFirstAndTheWaiterIsServedUnderItsOwnNumber() {
        assertThat(send(1, Request.BREAD)).containsExactly("1 BREAD");
        assertThat(turns.beginRound()).isTrue();
        assertThat(served()).containsExactly("0 BREAD");
        assertThat(turns.number()).isEqualTo(2L * Turns.TURN);
        assertThat(send(0, Request.GETBLK)).containsExactly("0 GETBLK");
        assertThat(turns.beginRound()).isFalse();
    }

    @Test
    void theWaitEndsEvenIfTheHandlerIsNeverIdle() {
        turns.limitWait(Turns.LONGEST_WAIT);
        assertThat(served()).isEmpty();
        turns.limitWait(Turns.LONGEST_WAIT + 1);
        assertThat(served()).containsExactly("0 BREAD");
    }

    @Test
    void aCancellationFollowsItsRequestAtOnce() {
        assertThat(send(0, Request.CANCEL)).containsExactly("0 BREAD", "0 CANCEL");
    }

    @Test
    void aDeadClientsRequestIsNotLeftInItsSlot() {
        turns.forget(0);
        assertThat(turns.beginRound()).isFalse();
        assertThat(send(0, Request.GETBLK)).containsExactly("0 GETBLK");
    }
}
