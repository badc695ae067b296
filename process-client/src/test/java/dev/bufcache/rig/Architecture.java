package dev.bufcache.rig;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;

/** What the two modules' rules on who may use whom have in common. */
public final class Architecture {
    public static final String HANDLER = "dev.bufcache.handler..";
    public static final String POOL = "dev.bufcache.handler.pool";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.bufcache");

    /** What can do no input or output, and has no clock and no thread. */
    private static final String PURE =
            "\\[+[IJZBC]|(\\[L)?(java\\.lang\\.(?!System|Thread|Runtime$|Process)\\w+|java\\.lang\\.runtime\\.\\w+"
                    + "|java\\.util\\.(?!Timer|Date|Random)[\\w$]+|java\\.util\\.(function|stream|regex)\\.\\w+|java\\.nio\\.charset\\.\\w+|org\\.jspecify\\..*"
                    + "|dev\\.bufcache\\.(handler\\.pool\\..*|common\\.((block|lists)\\..*|shm\\.(Request|Reply|Triplet)|launch\\.Bug|event\\.(?!Json).*)%s));?";

    private Architecture() {}

    /** Checks the classes of the module under test, and of those below it. */
    public static void check(ArchRule rule) {
        rule.check(PRODUCT);
    }

    /** A pattern for the names of the classes that the pool may use. */
    public static String pure() {
        return PURE.formatted("");
    }

    /** The same with words and settings, and with {@code others}, a pattern for names below dev.bufcache. */
    public static String pureAnd(String others) {
        return PURE.formatted(
                "|common\\.(narration\\..*|text\\.(Text|Durations)|failure\\..*|launch\\.(Settings.*|HandlerKind))|"
                        + others);
    }
}
