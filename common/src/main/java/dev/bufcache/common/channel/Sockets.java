package dev.bufcache.common.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.UUID;

/** Binds and connects to a folder's socket, however long the folder's path is. */
public final class Sockets {
    /** A socket address has room for 108 bytes on Linux and 104 on the BSDs. */
    private static final int LONGEST_PATH = 100;

    private static final Path OPEN_FILES = Path.of("/proc/self/fd");

    private interface Use {
        void at(UnixDomainSocketAddress address) throws IOException;
    }

    private Sockets() {}

    /** Fails as {@link #listen} would, but lets nobody connect. A handler calls this before it makes any file. */
    public static void checkPossible(Folder folder) throws IOException {
        Files.deleteIfExists(folder.socket());
        try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            reach(folder, probe::bind);
        } finally {
            Files.deleteIfExists(folder.socket());
        }
    }

    /** The caller holds the folder's lock, so any socket there is a dead handler's. */
    public static ServerSocketChannel listen(Folder folder) throws IOException {
        Files.deleteIfExists(folder.socket());
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        reach(folder, address -> server.bind(address, 2 * Limits.CLIENTS));
        Files.setPosixFilePermissions(folder.socket(), PosixFilePermissions.fromString("rw-------"));
        return server;
    }

    public static SocketChannel connect(Folder folder) throws IOException {
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            reach(folder, channel::connect);
            return channel;
        } catch (IOException e) {
            channel.close();
            if (e instanceof ClosedByInterruptException) {
                throw Failure.interrupted();
            } else if (Failure.reason(e).toLowerCase(Locale.ROOT).contains("permission denied")) {
                throw Failure.failed("The cache in " + folder.path() + " belongs to another user.")
                        .cure("Choose your own with --dir.", "Choose a folder of your own.");
            }
            throw folder.noHandler();
        }
    }

    private static void reach(Folder folder, Use use) throws IOException {
        if (folder.socket().toString().getBytes(UTF_8).length <= LONGEST_PATH) {
            use.at(UnixDomainSocketAddress.of(folder.socket()));
        } else if (Files.isDirectory(OPEN_FILES)) {
            throughDescriptor(folder, use);
        } else {
            throughLink(folder, use);
        }
    }

    /** An open folder has a short name under /proc. The lock keeps threads from borrowing each other's. */
    private static synchronized void throughDescriptor(Folder folder, Use use) throws IOException {
        Path real = folder.path().toRealPath();
        try (FileChannel held = FileChannel.open(real);
                DirectoryStream<Path> descriptors = Files.newDirectoryStream(OPEN_FILES)) {
            for (Path descriptor : descriptors) {
                if (pointsTo(descriptor, real)) {
                    use.at(UnixDomainSocketAddress.of(descriptor.resolve(Folder.SOCKET)));
                    return;
                }
            }
        }
        throw new NoSuchFileException(real.toString());
    }

    private static boolean pointsTo(Path descriptor, Path target) {
        try {
            return Files.readSymbolicLink(descriptor).equals(target);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    private static void throughLink(Folder folder, Use use) throws IOException {
        Path link = Files.createSymbolicLink(Path.of("/tmp", "bufcache-" + UUID.randomUUID()), folder.path());
        try {
            use.at(UnixDomainSocketAddress.of(link.resolve(Folder.SOCKET)));
        } finally {
            Files.delete(link);
        }
    }
}
