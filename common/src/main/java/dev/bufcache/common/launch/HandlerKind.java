package dev.bufcache.common.launch;

/** Who a handler works for. All that differs between handlers, other than their {@link Settings}, follows from this. */
public enum HandlerKind {
    /** It runs until its user stops it. */
    USER,
    /** A store starts it when it needs one, and it exits when it has been unused for a while. */
    STORE,
    /** A tool's own, in a folder that is deleted with it. So are the next two. */
    PRIVATE,
    /** It takes no request while the disk is at work, so the same requests always give the same counts. */
    REPLAY,
    /** As a replay's, and its asynchronous transfers stay in flight until they are told to complete. */
    SCENARIO;

    /** Whether a block is rewritten in place, with no second copy. Only a power cut could tell, and the disk is thrown away. */
    public boolean writesInPlace() {
        return this == REPLAY;
    }

    public boolean isPrivate() {
        return this != USER && this != STORE;
    }
}
