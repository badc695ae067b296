package dev.bufcache.commands.calls;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The slots of one process, real or simulated. Each holds one buffer, and makes the calls for it. */
public final class Holdings<S> {
    /** The last that has a block is the current one. */
    private final S[] slots;

    private final ToLongFunction<S> block;
    private final String setting;

    /** {@code block} gives what a slot holds, or {@link Block#NONE}. {@code setting} is how a user asks for more slots. */
    public Holdings(S[] slots, ToLongFunction<S> block, String setting) {
        this.slots = slots.clone();
        this.block = block;
        this.setting = setting;
    }

    /** The current one is last. */
    public List<Long> blocks() {
        return Stream.of(slots)
                .map(block::applyAsLong)
                .filter(held -> held != Block.NONE)
                .toList();
    }

    /** The slot that is to carry out the instruction. */
    public S slotFor(Instruction instruction) {
        Verb verb = instruction.verb();
        long named = verb.asks() || instruction.blocks().isEmpty()
                ? Block.NONE
                : instruction.blocks().get(0);
        for (int i = slots.length - 1; i >= 0; i--) {
            S slot = slots[i];
            long held = block.applyAsLong(slot);
            if ((verb.asks() || named != Block.NONE) ? held == named : held != Block.NONE) {
                if ((verb.asks() || verb == Verb.USE) && i < slots.length - 1) {
                    Collections.rotate(Arrays.asList(slots).subList(i, slots.length), -1);
                }
                return slot;
            }
        }
        if (verb == Verb.SYNC) {
            return slots[0];
        }
        throw new Failure(
                Failure.Kind.MISUSE,
                verb.asks()
                        ? tooMany()
                        : (named == Block.NONE || blocks().isEmpty()
                                        ? "No buffer is held."
                                        : "Block " + Block.name(named) + " is not among the held blocks, "
                                                + Block.names(blocks()) + ".")
                                + " Get one first, with bread or getblk.");
    }

    private String tooMany() {
        boolean one = slots.length == 1;
        return (one ? "Block " : "Blocks ") + Block.names(blocks()) + (one ? " is" : " are")
                + " still held, and the process may have " + Text.count(slots.length, "buffer") + " at a time. Release "
                + (one ? "it" : "one") + " first, with brelse or a write"
                + (slots.length < Limits.HOLDS
                        ? ", or allow more with: " + setting + " " + (slots.length + 1)
                        : ". The most that " + setting + " allows is " + Limits.HOLDS + ".");
    }
}
