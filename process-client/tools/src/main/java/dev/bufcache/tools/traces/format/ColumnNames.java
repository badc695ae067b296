package dev.bufcache.tools.traces.format;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names by which headers call their columns. Letter case, spaces and punctuation do not count. */
final class ColumnNames {
    /** A name in a later group is the address only if no earlier group has one, since an id may only number the rows. */
    static final List<List<String>> ADDRESSES = List.of(
            words("block lbn lba sector offset"),
            words(
                    "address addr byteaddress memoryaddress virtualaddress vaddr byteoffset iooffset startsector startlba slba"
                            + " sectornumber sectorno blockno blocknum blocknumber blockid blk blkno page pageno pagenum pagenumber"
                            + " pageid vpn pg objid objectid"),
            words("id key ref reference"));

    /** Earlier names are preferred. */
    static final List<String> LENGTHS = words(
            "size length bytes iosize len nbytes reqsize requestsize sectors nrsector nrsectors nsectors numsectors sectorcount");

    static final List<String> OPERATIONS = words("op opcode operation rw iotype type rwbs readwrite optype accesstype");

    /** In these, 1 marks a write. */
    static final List<String> WRITE_FLAGS = words("dirty dirtybit isdirty modified write iswrite");

    /** Together, all of these that are present name the volume. */
    static final List<String> VOLUMES =
            words("device deviceid dev devid devno devicenumber disk diskid diskno disknumber drive volume volumeid"
                    + " vol volid lun lunid asu host hostname file fileid filename major minor inode");

    /** Beside pages, these name the volume too, since each process has pages of its own. */
    static final List<String> PROCESSES = words("pid process processid proc asid");

    /** A trace of objects has one request a row, whatever each object's size. */
    static final List<String> OBJECTS = words("objid objectid id key");

    private static final Pattern UNIT = Pattern.compile("(.+?)(?:in)?(bytes?|sectors?)");
    private static final Pattern MAY_BE_LENGTH =
            Pattern.compile("^n$|^nr$|^nlb$|^num$|sz$|len|size|byte|sect|blocks|blks|pages|^count|count$|cnt|kb");

    private ColumnNames() {}

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    /** The name without its unit, as the lists here write it. */
    static String key(String name) {
        Matcher unit = UNIT.matcher(plain(name));
        return unit.matches() && (isAddressKey(unit.group(1)) || LENGTHS.contains(unit.group(1)))
                ? unit.group(1)
                : plain(name);
    }

    /** Whether the name says its own unit, as "size (bytes)" does. */
    static boolean hasUnit(String name) {
        return plain(name).contains("byte") || plain(name).contains("sector");
    }

    static boolean isAddress(String name) {
        return isAddressKey(key(name));
    }

    static boolean isKnown(String name) {
        return isAddress(name)
                || key(name).startsWith("time")
                || Stream.of(LENGTHS, OPERATIONS, VOLUMES).anyMatch(known -> known.contains(key(name)));
    }

    static boolean isVirtual(String name) {
        return plain(name).matches("page.*|pg|vpn|.*addr.*");
    }

    static boolean mayBeLength(String name) {
        return MAY_BE_LENGTH.matcher(plain(name)).find();
    }

    static Role addressRole(String name) {
        String plain = plain(name);
        if (plain.contains("byte")) {
            return Role.OFFSET;
        } else if (plain.matches(".*(sector|lba|lbn).*")) {
            return Role.SECTOR;
        }
        return plain.matches(".*(offset|addr).*") ? Role.OFFSET : Role.BLOCK;
    }

    static Role lengthRole(String name) {
        return plain(name).contains("sector") ? Role.SECTORS : Role.SIZE;
    }

    private static boolean isAddressKey(String key) {
        return ADDRESSES.stream().anyMatch(group -> group.contains(key));
    }

    private static String plain(String name) {
        return name.length() > 100 ? "" : name.toLowerCase(Locale.ROOT).replaceAll("[\\s_/#()\\[\\].*?-]", "");
    }
}
