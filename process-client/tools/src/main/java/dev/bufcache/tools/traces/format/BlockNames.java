package dev.bufcache.tools.traces.format;

import java.util.List;

/**
 * What a trace calls its blocks.
 *
 * @param names by block, if the trace names its blocks; else nothing
 * @param volumes by number
 * @param hexadecimal whether its block numbers start with 0x
 */
public record BlockNames(List<String> names, List<String> volumes, boolean hexadecimal) {
    public String of(int volume, long block) {
        String name = !names.isEmpty()
                ? names.get((int) block)
                : hexadecimal ? "0x" + Long.toHexString(block) : Long.toUnsignedString(block);
        String owner = volumes.get(volume).strip().replace('\n', '/');
        return volumes.size() == 1 || owner.equals("0") ? name : owner + ":" + name;
    }
}
