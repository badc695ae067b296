package dev.bufcache.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.client.BufferCache;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.text.Text;
import dev.bufcache.error.BufferCacheException;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Sample;
import dev.bufcache.store.BlockStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** A cache's files are deleted, moved or replaced while its handler runs. */
class LostFilesIT {
    @RegisterExtension
    final Rig rig = new Rig();

    private void write(int block, String text, String how) throws IOException {
        rig.shell("getblk " + block, "put " + text, how).exits(0);
    }

    private void assertHolds(int block, String text) throws IOException {
        try (BufferCache cache = rig.connect()) {
            assertThat(Text.ofBlock(cache.bread(block).read())).isEqualTo(text);
        }
    }

    private void deleteFolder() throws IOException {
        rig.exec("rm", "-rf", rig.dir).exits(0);
    }

    @Test
    void aHandlerWhoseFolderWasDeletedLeavesItsSuccessorsFilesAlone() throws IOException {
        Run first = rig.handler();
        write(1, "first's", "bdwrite");
        Rig.signal("STOP", first.pid());
        deleteFolder();
        Run second = rig.handler();
        write(1, "second's", "bdwrite");
        Rig.signal("CONT", first.pid());
        first.fails(1, "bufcache.disk", "deleted, moved or overwritten", "no longer there");
        assertThat(Rig.names(rig.dir)).hasSize(4);
        second.kill();
        rig.handler();
        assertHolds(1, "second's");
    }

    @ParameterizedTest
    @Sample({"bufcache.lock", "bufcache.shm", "bufcache.sock"})
    void aHandlerThatLosesAFileSavesItsWritesAndStops(String name) throws IOException {
        Run handler = rig.handler();
        write(1, "kept", "bdwrite");
        Files.delete(rig.dir.resolve(name));
        handler.fails(1, name + " has been deleted", "Every acknowledged write is in the disk image");
        assertThat(Rig.names(rig.dir)).isSubsetOf("bufcache.disk", "bufcache.lock");
        rig.handler();
        assertHolds(1, "kept");
    }

    @Test
    void theDiskKeepsOutASecondHandlerAndAnOrphanedWriterWithoutTheLockFile() throws IOException {
        Run first = rig.handler();
        write(1, "older", "bwrite");
        int writer = rig.pool().writerPid();
        Rig.signal("STOP", writer);
        write(1, "in flight", "bawrite");
        Rig.signal("STOP", first.pid());
        Files.delete(rig.folder().lock());
        rig.run("handler").fails(1, "already running", "pid " + first.pid());
        first.kill();
        rig.handler();
        Rig.until("the old writer ends", () -> !Rig.isRunning(writer));
        assertHolds(1, "in flight");
    }

    /** The handler is stopped while the writer works, so that it cannot end the writer first. */
    @ParameterizedTest
    @Sample({"rm", "cp /dev/null"})
    void nothingIsSaidToBeOnADiskThatHasGone(String command) throws IOException {
        Run handler = rig.handler();
        write(1, "forced", "bwrite");
        Path copy = Files.copy(rig.folder().disk(), rig.scratch.resolve("copy"));
        int writer = rig.pool().writerPid();
        Rig.signal("STOP", writer);
        List<Run> waiting = List.of(rig.startShell("getblk 2", "put waits", "bwrite"), rig.startShell("sync"));
        rig.untilAsleep(2);
        Rig.signal("STOP", handler.pid());
        rig.exec("sh", "-c", command + " \"$0\"", rig.folder().disk()).exits(0);
        try (SharedFile shared = SharedFile.open(rig.folder().shared())) {
            assertThat(shared.mailbox().hasOrdersFor(writer)).isTrue();
            Rig.signal("CONT", writer);
            Rig.until("the writer has answered", () -> !shared.mailbox().hasOrdersFor(writer));
        }
        Rig.signal("CONT", handler.pid());
        for (Run client : waiting) {
            assertThat(client.process.onExit().join().exitValue()).isIn(1, 3);
        }
        handler.fails(1, "Its delayed writes are in", "Put the disk image back");
        Files.move(copy, rig.folder().disk(), StandardCopyOption.REPLACE_EXISTING);
        rig.handler();
        assertHolds(1, "forced");
        assertHolds(2, "waits");
    }

    @ParameterizedTest
    @Sample({"cp other", "cp /dev/null"})
    void aSharedFileThatIsOverwrittenStopsTheHandlerWhichSaysWhatIsLost(String command) throws IOException {
        rig.handler().kill();
        Files.copy(rig.folder().shared(), rig.scratch.resolve("other"));
        Run handler = rig.handler();
        write(1, "forced", "bwrite");
        rig.exec("sh", "-c", command + " \"$0\"", rig.folder().shared()).exits(0);
        handler.fails(1, "bufcache.shm has been", "delayed writes in it are lost");
        Files.delete(rig.folder().shared());
        rig.handler();
        assertHolds(1, "forced");
    }

    @Test
    void aFolderThatWasMovedIsWholeInItsNewPlace() throws IOException {
        Run handler = rig.handler();
        write(1, "moved", "bdwrite");
        rig.dir = Files.move(rig.dir, rig.scratch.resolve("elsewhere"));
        handler.fails(1, "moved");
        rig.handler();
        assertHolds(1, "moved");
    }

    @Test
    void anOpenStoreNeverWritesToAnotherThatTookItsFolder() throws IOException {
        try (BlockStore old = BlockStore.init(rig.dir, 4, 2)) {
            old.write("old".getBytes(UTF_8));
            int handler = rig.pool().setup().handlerPid();
            deleteFolder();
            assertThatThrownBy(old::sync).isInstanceOf(BufferCacheException.class);
            try (BlockStore fresh = BlockStore.init(rig.dir, 4, 2)) {
                fresh.write("fresh".getBytes(UTF_8));
                Rig.until("the first handler stops", () -> !Rig.isRunning(handler));
                assertThatThrownBy(() -> old.write(0, new byte[1])).hasMessageContaining("since it was opened");
                assertThat(Rig.names(rig.dir)).hasSize(5);
                assertThat(Text.ofBlock(fresh.read(0))).isEqualTo("fresh");
            }
        }
    }
}
