package dev.bufcache.handler.pool;

import dev.bufcache.common.lists.LinkedLists;
import java.util.Collection;
import java.util.List;

/** The pool's live structures, for an onlooker to copy between steps. */
public record PoolLists(
        List<Buffer> buffers, LinkedLists freeList, LinkedLists hashQueues, Collection<Proc> sleepers) {}
