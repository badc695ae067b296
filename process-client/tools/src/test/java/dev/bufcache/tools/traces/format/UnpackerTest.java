package dev.bufcache.tools.traces.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class UnpackerTest {
    private static final String TEXT = "\uFEFFlbn,op\r\n8,W\r\n16,R\r\n";

    private interface Packer {
        OutputStream on(OutputStream out) throws IOException;
    }

    private static byte[] pack(byte[] bytes, Packer packer) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = packer.on(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] tar(byte[] each, String... names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(packed)) {
            for (String name : names) {
                TarArchiveEntry entry = new TarArchiveEntry(name);
                entry.setModTime(0);
                entry.setSize(entry.isDirectory() ? 0 : each.length);
                tar.putArchiveEntry(entry);
                tar.write(each, 0, (int) entry.getSize());
                tar.closeArchiveEntry();
            }
        }
        return packed.toByteArray();
    }

    private static byte[] zip(byte[] bytes, String name) throws IOException {
        return pack(bytes, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            ZipEntry entry = new ZipEntry(name);
            entry.setTime(0);
            zip.putNextEntry(entry);
            return zip;
        });
    }

    static List<byte[]> packed() throws IOException {
        byte[] bytes = TEXT.getBytes(UTF_8);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (String part : List.of(TEXT.substring(0, 9), TEXT.substring(9))) {
            joined.write(pack(part.getBytes(UTF_8), GZIPOutputStream::new));
        }
        return List.of(
                joined.toByteArray(),
                pack(TEXT.getBytes(UTF_16LE), out -> new XZOutputStream(out, new LZMA2Options(0))),
                pack(bytes, ZstdOutputStream::new),
                pack(bytes, BZip2CompressorOutputStream::new),
                pack(
                        tar(bytes, "set/", "set/README.txt", "set/._a.csv", "set/a.csv", "set/MD5.txt"),
                        GZIPOutputStream::new),
                tar(joined.toByteArray(), "a.csv.gz"),
                zip(bytes, "a.csv"));
    }

    @Test
    void packingChangesNothing() throws IOException {
        assertThat(Traces.read(TEXT.getBytes(UTF_16BE), null)).isEqualTo("1w 2");
        for (byte[] file : packed()) {
            assertThat(Traces.read(file, null)).isEqualTo("1w 2");
        }
    }

    @Test
    void aCompressedFileThatIsCutShortIsRefused() throws IOException {
        for (byte[] whole : packed().subList(0, 5)) {
            assertThatThrownBy(() -> Traces.read(Arrays.copyOf(whole, whole.length - 7), null))
                    .hasMessageMatching(".*(cut short|that is whole).*");
        }
    }

    @Test
    void anArchiveMustHoldOneTrace() {
        byte[] bytes = TEXT.getBytes(UTF_8);
        assertThatThrownBy(() -> Traces.read(tar(bytes, "a.csv", "b.csv"), null))
                .hasMessageContainingAll("'a.csv'", "'b.csv'");
        assertThatThrownBy(() -> Traces.read(tar(pack(bytes, GZIPOutputStream::new), "a.gz", "b.gz"), null))
                .hasMessageContaining("several files");
        assertThatThrownBy(() -> Traces.read(tar(bytes, "README"), null)).hasMessageContaining("no trace");
        assertThatThrownBy(() -> Traces.read(zip(bytes, "[Content_Types].xml"), null))
                .hasMessageContaining("workbook");
    }
}
