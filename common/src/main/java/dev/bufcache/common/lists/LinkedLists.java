package dev.bufcache.common.lists;

import java.util.Arrays;

/**
 * Circular doubly linked lists with dummy heads, over buffers named by index. A buffer is on at most one of them.
 *
 * <p>The links are indexes, and list n's dummy head comes after the last buffer. Every operation but {@link #toArray}
 * takes constant time.
 */
public final class LinkedLists {
    /** What follows a list's last buffer. */
    public static final int END = -1;

    private final int buffers;
    private final int[] next;
    private final int[] previous;

    public LinkedLists(int buffers, int lists) {
        this.buffers = buffers;
        next = new int[buffers + lists];
        Arrays.setAll(next, self -> self);
        previous = next.clone();
    }

    public int first(int list) {
        return after(buffers + list);
    }

    public int last(int list) {
        return before(buffers + list);
    }

    public int before(int buffer) {
        int preceding = previous[buffer];
        return preceding < buffers ? preceding : END;
    }

    public int after(int buffer) {
        int following = next[buffer];
        return following < buffers ? following : END;
    }

    public boolean contains(int buffer) {
        return next[buffer] != buffer;
    }

    public void addHead(int list, int buffer) {
        insertAfter(buffers + list, buffer);
    }

    public void addTail(int list, int buffer) {
        insertAfter(previous[buffers + list], buffer);
    }

    /** Takes the buffer off its list, if it is on one. */
    public void remove(int buffer) {
        next[previous[buffer]] = next[buffer];
        previous[next[buffer]] = previous[buffer];
        next[buffer] = buffer;
        previous[buffer] = buffer;
    }

    /** Every list's buffers, head first, one list after another. */
    public int[] toArray() {
        int[] all = new int[buffers];
        int count = 0;
        for (int list = 0; list < next.length - buffers; list++) {
            for (int buffer = first(list); buffer != END; buffer = after(buffer)) {
                all[count++] = buffer;
            }
        }
        return Arrays.copyOf(all, count);
    }

    public void insertAfter(int before, int buffer) {
        next[buffer] = next[before];
        previous[buffer] = before;
        previous[next[before]] = buffer;
        next[before] = buffer;
    }
}
