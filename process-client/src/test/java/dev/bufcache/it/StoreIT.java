package dev.bufcache.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.file.FileFormat;
import dev.bufcache.common.file.FolderLock;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.text.Text;
import dev.bufcache.error.BufferCacheException;
import dev.bufcache.error.CorruptBlockException;
import dev.bufcache.error.StoreFullException;
import dev.bufcache.error.UnknownBlockException;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.store.BlockStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The block store, from Java and from the command line. */
class StoreIT {
    @RegisterExtension
    final Rig rig = new Rig();

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private void killHandler() throws IOException {
        int handler = rig.pool().setup().handlerPid();
        Rig.signal("KILL", handler);
        Rig.until("the handler dies", () -> !Rig.isRunning(handler));
    }

    @Test
    void theCommandsNeedNoSetUpAndLeaveNothing() throws IOException {
        rig.call("store", "read", 0).fails(2, "store init");
        assertThat(rig.dir).doesNotExist();
        rig.call("store", "init", 2, 1).exits(0);
        assertThat(rig.callWith("first", "store", "write").exits(0).out()).isEqualTo("0\n");
        assertThat(rig.callWith("x".repeat(1024), "store", "write", -1).exits(0).out())
                .isEqualTo("1\n");
        rig.callWith("third", "store", "write").fails(1, "full");
        rig.callWith("x".repeat(1025), "store", "write", 0).fails(2, "1024");
        rig.call("store", "init", 9, 9).fails(1, "already exists");
        rig.call("store", "free", 1).exits(0);
        rig.call("store", "read", 1).fails(1, "no block with id 1");
        rig.callWith("x", "store", "write", 7).fails(1, "no block with id 7");

        int handler = FolderLock.lastHolder(rig.folder());
        Rig.until("the unused handler goes away", () -> !Rig.isRunning(handler));
        assertThat(rig.call("store", "read", 0).exits(0).bytes()).isEqualTo(Arrays.copyOf(bytes("first"), 1024));
        rig.call("store", "cleanup").exits(0);
        assertThat(rig.dir).doesNotExist();
    }

    @Test
    void cleanupSparesOtherFilesAndAStoreInUse() throws IOException {
        try (BlockStore store = BlockStore.init(rig.dir, 4, 2)) {
            Files.writeString(rig.dir.resolve("notes.txt"), "mine");
            assertThatThrownBy(() -> BlockStore.cleanup(rig.dir))
                    .isInstanceOf(BufferCacheException.class)
                    .hasMessageContaining("in use");
            assertThat(store.write(bytes("still here"))).isZero();
        }
        BlockStore.cleanup(rig.dir);
        assertThat(Rig.names(rig.dir)).containsExactly("notes.txt");
    }

    @Test
    void ctrlZForOneUserDoesNotStopTheSharedHandler() throws IOException {
        try (BlockStore store = BlockStore.init(rig.dir, 4, 2)) {
            PoolCopy pool = rig.pool();
            Rig.signal("TSTP", pool.setup().handlerPid());
            assertThat(store.write(bytes("served"))).isZero();
            Rig.signal("TSTP", pool.writerPid());
            store.sync();
        }
    }

    @Test
    void aHandlerThatLosesTheRaceWithCleanupMakesNothing() throws IOException {
        Files.createDirectory(rig.dir);
        Settings settings = Settings.of(HandlerKind.STORE);
        assertThatThrownBy(() -> ChildHandler.startShared(rig.folder(), settings))
                .hasMessageContaining("just been deleted");
        assertThat(rig.dir).isEmptyDirectory();
    }

    @Test
    void initSparesAPlainCache() throws IOException {
        rig.handler().terminate();
        rig.call("store", "init", 4, 2).fails(1, "another cache's disk");
        rig.call("store", "cleanup").fails(2, "no store");
        assertThat(rig.folder().disk()).exists();
    }

    @Test
    void ramBlocksAreCachedUnderLru() throws IOException {
        try (BlockStore store = BlockStore.init(rig.dir, 10, 2)) {
            for (int i = 0; i < 3; i++) {
                store.write(bytes("block " + i));
            }
            store.sync();
            for (int id : new int[] {0, 1, 0, 2}) {
                assertThat(Text.ofBlock(store.read(id))).isEqualTo("block " + id);
            }
            assertThat(rig.freeBlocks()).containsExactly(0L, 2L);
        }
    }

    @Test
    void idsSurviveACrashAndFreedBytesNeverReturn() throws IOException {
        try (BlockStore store = BlockStore.init(rig.dir, 2, 2)) {
            store.write(bytes("a long secret"));
            store.write(bytes("kept"));
            store.sync();
            store.free(0);
            killHandler();
            assertThatThrownBy(() -> store.read(0)).isInstanceOf(UnknownBlockException.class);
            assertThatThrownBy(() -> store.free(0)).isInstanceOf(UnknownBlockException.class);
            assertThat(store.write(bytes("a"))).isZero();
            killHandler();
            assertThat(Text.ofBlock(store.read(0))).isEqualTo("a");
            assertThatThrownBy(() -> store.write(bytes("c"))).isInstanceOf(StoreFullException.class);
        }
    }

    @Test
    void wrongHintsNeitherLoseNorShareAnId() throws IOException {
        try (BlockStore store = BlockStore.init(rig.dir, 2, 1)) {
            store.write(bytes("taken"));
        }
        try (FileChannel file = FileFormat.open(rig.folder().store())) {
            file.write(ByteBuffer.wrap(new byte[] {0, 1}), 128);
        }
        try (BlockStore store = BlockStore.open(rig.dir)) {
            assertThat(store.write(bytes("new"))).isOne();
            assertThat(Text.ofBlock(store.read(0))).isEqualTo("taken");
        }
    }

    @Test
    void aCorruptBlockCanBeRewritten() throws IOException {
        try (BlockStore store = BlockStore.init(rig.dir, 3, 1)) {
            store.write(bytes("fragile"));
            store.write(bytes("evicts it"));
            rig.damage("fragile");
            assertThatThrownBy(() -> store.read(0)).isInstanceOf(CorruptBlockException.class);
            store.write(0, bytes("mended"));
            assertThat(Text.ofBlock(store.read(0))).isEqualTo("mended");
        }
    }

    @Test
    void openOrCreateMakesOneStoreAndIdsListsWhatIsTaken() throws Exception {
        List<FutureTask<Integer>> writes = Stream.generate(() -> new FutureTask<>(() -> {
                    try (BlockStore store = BlockStore.openOrCreate(rig.dir, 9, 2)) {
                        return store.write(bytes("x"));
                    }
                }))
                .limit(3)
                .toList();
        writes.forEach(write -> Jvm.daemon("opener", write));
        for (FutureTask<Integer> write : writes) {
            assertThat(write.get()).isBetween(0, 2);
        }
        try (BlockStore store = BlockStore.openOrCreate(rig.dir, 1, 1)) {
            store.free(1);
            assertThat(store.ids()).containsExactly(0, 2);
        }
        assertThat(rig.call("store", "list").exits(0).out()).isEqualTo("0\n2\n");
    }

    @Test
    void openOrCreateLeavesNoStoreThatItCouldNotOpen() throws IOException {
        rig.environment.put("JAVA_TOOL_OPTIONS", "-Xmx32m");
        rig.java(TooLarge.class, rig.dir).exits(0);
        assertThat(rig.dir).doesNotExist();
    }

    static final class TooLarge {
        public static void main(String[] args) {
            assertThatThrownBy(() -> BlockStore.openOrCreate(Path.of(args[0]), 10, 4_000_000))
                    .hasMessageContaining("does not fit");
        }
    }

    @Test
    void aProgramIsAdvisedToCallAMethodAndAUserToTypeACommand() throws IOException {
        assertThatThrownBy(() -> BlockStore.open(rig.dir))
                .hasMessageContaining("BlockStore.openOrCreate")
                .hasMessageNotContaining("run.sh");
        assertThatThrownBy(rig::connect).hasMessageContaining("No handler").hasMessageNotContaining("run.sh");
        rig.call("store", "read", 0).fails(2, "./run.sh store init");
        try (BlockStore store = BlockStore.init(rig.dir, 2, 1)) {
            assertThatThrownBy(() -> BlockStore.init(rig.dir, 2, 1))
                    .hasMessageContaining("BlockStore.cleanup")
                    .hasMessageNotContaining("--dir");
        }
    }

    @Test
    void processesThatRaceToStartTheHandlerAndToAllocateGetDistinctIds() throws IOException {
        try (BlockStore keepsItAlive = BlockStore.init(rig.dir, 400, 8)) {
            killHandler();
        }
        List<Run> writers = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            writers.add(rig.java(Allocator.class, rig.dir));
        }
        Map<Integer, Integer> owners = new HashMap<>();
        for (Run writer : writers) {
            writer.exits(0).out().lines().forEach(id -> assertThat(owners.put(Integer.valueOf(id), writer.pid()))
                    .isNull());
        }
        assertThat(owners).hasSize(400);
        try (BlockStore store = BlockStore.open(rig.dir)) {
            for (int id = 0; id < 400; id++) {
                assertThat(Text.ofBlock(store.read(id)))
                        .isEqualTo(owners.get(id).toString());
            }
        }
    }

    static final class Allocator {
        public static void main(String[] args) throws IOException {
            try (BlockStore store = BlockStore.open(Path.of(args[0]))) {
                for (int i = 0; i < 100; i++) {
                    Jvm.output().println(store.write(bytes(Integer.toString(Jvm.pid()))));
                }
            }
        }
    }
}
