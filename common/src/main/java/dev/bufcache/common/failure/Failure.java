package dev.bufcache.common.failure;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Something that went wrong, with a message for the user that names the cause and the cure. */
public final class Failure extends RuntimeException {
    /** What went wrong, and the exit status that says so. */
    public enum Kind {
        FAILED(1),
        TIMED_OUT(1),
        INTERRUPTED(1),
        CORRUPT(1),
        TAKEN_BACK(1),
        /** A call that is wrong at this moment, such as a release with nothing held. */
        MISUSE(1),
        /** Another handler has the folder. */
        IN_USE(1),
        USAGE(2),
        /** A file that is not what its name says. */
        BAD_FILE(2),
        NO_HANDLER(3);

        public final int status;

        Kind(int status) {
            this.status = status;
        }
    }

    private final Kind kind;
    private final String text;
    private final String textForJava;

    public Failure(Kind kind, String message) {
        this(kind, message, message);
    }

    private Failure(Kind kind, String text, String textForJava) {
        super(text);
        this.kind = kind;
        this.text = text;
        this.textForJava = textForJava;
    }

    public static Failure usage(String message) {
        return new Failure(Kind.USAGE, message);
    }

    public static Failure failed(String message) {
        return new Failure(Kind.FAILED, message);
    }

    /** An I/O error met while trying to do {@code what}. */
    public static Failure cannot(String what, IOException e) {
        return e instanceof ClosedByInterruptException
                ? interrupted()
                : failed("Cannot " + what + ": " + reason(e) + ".");
    }

    /** Leaves the thread's interrupt flag set, for its callers to see. */
    public static Failure interrupted() {
        Thread.currentThread().interrupt();
        return new Failure(Kind.INTERRUPTED, "Interrupted while waiting.");
    }

    /** The operating system's words for an error. Java drops them from its commonest exceptions. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            return "permission denied";
        } else if (e instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        } else if (e instanceof FileSystemException named && named.getReason() != null) {
            return named.getReason();
        }
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }

    /** For a caller who can deal with one kind of failure only. */
    public void throwUnless(Kind expected) {
        if (kind != expected) {
            throw this;
        }
    }

    /** The same failure, with a sentence before its own. */
    public Failure after(String sentence) {
        return new Failure(kind, sentence + " " + text, sentence + " " + textForJava);
    }

    /** The same failure with a cure, which differs for the user of a command and for a program that calls the library. */
    public Failure cure(String forCommand, String forJava) {
        return new Failure(kind, text + " " + forCommand, textForJava + " " + forJava);
    }

    public String messageForJava() {
        return textForJava;
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return text;
    }
}
