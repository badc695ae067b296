package dev.bufcache.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The files that a process works with, known by identity. A user may delete a file at any time, and another handler may
 * then make a new one of the same name.
 *
 * <p>The process keeps each file open, so the system cannot give its inode to another. Any thread may use this.
 */
public final class OwnFiles {
    private final Map<Path, Object> identities = Collections.synchronizedMap(new LinkedHashMap<>());

    /** If the file is replaced between these two steps, it counts as lost. */
    public FileChannel open(Path path) throws IOException {
        add(path);
        return FileFormat.open(path);
    }

    /** For a file that this process has just made. */
    public void add(Path path) throws IOException {
        identities.put(path, identity(path));
    }

    /** Whether the name still leads to the file that was added. */
    public boolean isOwn(Path path) {
        try {
            return identity(path).equals(identities.get(path));
        } catch (IOException unreachable) {
            return false;
        }
    }

    /** Says which file is no longer in its place, or nothing if they all are. */
    public String loss() {
        for (Path path : identities.keySet().toArray(new Path[0])) {
            if (!isOwn(path)) {
                return path.getFileName() + " has been deleted, moved or replaced";
            }
        }
        return "";
    }

    public void check() throws IOException {
        String loss = loss();
        if (!loss.isEmpty()) {
            throw new IOException(loss);
        }
    }

    /** Deletes the file, unless its name has passed to another. */
    public void delete(Path path) throws IOException {
        if (isOwn(path)) {
            Files.deleteIfExists(path);
        }
        identities.remove(path);
    }

    private static Object identity(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }
}
