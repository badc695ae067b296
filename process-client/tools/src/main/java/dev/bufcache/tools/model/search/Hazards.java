package dev.bufcache.tools.model.search;

/** The moves that a search tries although no program has them: in each run, at most so many of one kind. */
public record Hazards(Class<? extends Move> kind, int most) {
    public static final Hazards NONE = mishaps(0);
    public static final Hazards POWER_CUT = new Hazards(Move.PowerCut.class, 1);

    public static Hazards mishaps(int most) {
        return new Hazards(Move.Mishap.class, most);
    }
}
