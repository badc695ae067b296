package dev.bufcache.tools.course.play;

import dev.bufcache.common.narration.Numbering;
import org.teavm.jso.JSExport;

/** Makes {@link Playground} callable from JavaScript. TeaVM compiles all that these methods reach. */
public final class Exports {
    private static final Playground PLAYGROUND = new Playground();

    private Exports() {}

    @JSExport
    public static void playgroundNumbering(String name) {
        Numbering.valueOf(name).choose();
    }

    @JSExport
    public static String playgroundRun(String text, String steps) {
        return PLAYGROUND.run(text, steps);
    }

    @JSExport
    public static String playgroundStartSearch(String text) {
        return PLAYGROUND.startSearch(text);
    }

    @JSExport
    public static String playgroundSearch(int states) {
        return PLAYGROUND.search(states);
    }
}
