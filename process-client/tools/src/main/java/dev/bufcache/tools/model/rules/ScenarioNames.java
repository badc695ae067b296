package dev.bufcache.tools.model.rules;

import dev.bufcache.common.narration.ProcessNames;
import java.util.HashMap;
import java.util.Map;

/** The scenario's names for its processes. */
public final class ScenarioNames implements ProcessNames {
    private final Map<Integer, String> byPid = new HashMap<>();
    private final boolean withPids;

    /** Without pids, every run reads the same. */
    public ScenarioNames(boolean withPids) {
        this.withPids = withPids;
    }

    public void add(int pid, String name) {
        byPid.put(pid, name);
    }

    public String label(int pid) {
        return byPid.getOrDefault(pid, Integer.toString(pid));
    }

    @Override
    public String process(int pid, String name) {
        return label(pid);
    }

    @Override
    public String label(int pid, String name) {
        return label(pid);
    }

    @Override
    public String withPid(int pid, String name) {
        return label(pid);
    }

    @Override
    public String number(int pid) {
        return withPids ? ProcessNames.super.number(pid) : label(pid);
    }

    @Override
    public String writer(int pid) {
        return ProcessNames.super.writer(withPids ? pid : 0);
    }
}
