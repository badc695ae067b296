package dev.bufcache.tools.scenario;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.failure.Failure;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares a scenario's {@code expect} lines with the pool. A mismatch is thrown, with status 1. */
final class Expectations {
    private Expectations() {}

    static void check(Step.ExpectList expect, PoolCopy pool) {
        boolean dirty = expect.queue() == Step.ExpectList.DIRTY;
        boolean free = expect.queue() == Step.ExpectList.FREE;
        Stream<BufferState> buffers = dirty
                ? pool.buffers().stream().filter(BufferState::delayedWrite)
                : free ? pool.freeList() : pool.hashQueue(expect.queue());
        Stream<Long> actual = buffers.map(BufferState::block).filter(block -> block != Block.NONE);
        String label = dirty ? "dirty " : free ? "free " : "queue " + expect.queue() + ": ";
        // The delayed writes are a set, and the others are lists.
        compare(
                label + list(dirty ? expect.blocks().stream().sorted() : expect.blocks().stream()),
                label + list(dirty ? actual.sorted() : actual));
    }

    static void check(Step.ExpectProcess expect, ScenarioProcesses processes) {
        String name = expect.process();
        ClientProcess client = processes.find(name);
        Optional<ProcessState> asleep = client == null ? Optional.empty() : processes.asleep(client);
        if (expect.block() == Block.NONE && asleep.isPresent()) {
            return;
        }
        String actual;
        if (client == null || client.ended) {
            actual = client == null ? "has not started" : "has ended";
        } else if (asleep.isPresent()) {
            actual = "sleeps " + reason(asleep.get());
        } else {
            actual = processes.pool().buffers().stream()
                    .filter(buffer -> buffer.holder() == client.pid)
                    .findFirst()
                    .map(buffer -> "holds " + Block.name(buffer.block()))
                    .orElse(client.pending ? "has been woken, and is paused" : "is awake and holds nothing");
        }
        compare(
                name + (expect.block() == Block.NONE ? " sleeps" : " holds " + Block.name(expect.block())),
                name + " " + actual);
    }

    static String reason(ProcessState sleeper) {
        return switch (requireNonNull(sleeper.waitsFor())) {
            case BUFFER -> "until the buffer of block " + Block.name(sleeper.block()) + " is free";
            case ANY -> "until any buffer is free";
            case IO -> "until the disk is done";
        };
    }

    private static String list(Stream<Long> blocks) {
        String names = blocks.map(Block::name).collect(Collectors.joining(" "));
        return names.isEmpty() ? "(none)" : names;
    }

    private static void compare(String expected, String actual) {
        if (!expected.equals(actual)) {
            throw Failure.failed("The expectation failed.\n  expected: " + expected + "\n  actual:   " + actual);
        }
    }
}
