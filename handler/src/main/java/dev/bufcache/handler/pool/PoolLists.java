package dev.bufcache.handler.pool;

import dev.bufcache.common.lists.Chains;
import java.util.List;

/** The pool's live structures, for an onlooker to copy between steps. */
public record PoolLists(List<Buffer> buffers, Chains freeList, Chains hashQueues, List<Proc> sleepers) {}
