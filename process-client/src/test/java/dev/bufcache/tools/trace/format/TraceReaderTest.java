package dev.bufcache.tools.trace.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.common.Failure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class TraceReaderTest {
    private static final Hints DEFAULTS = new Hints(null, null, 4096, false);

    /** Each block touched, as volume:block, then W for a whole write or w for part of one. */
    private static String read(byte[] file, Hints hints) {
        List<String> blocks = new ArrayList<>();
        TraceReader.read(
                new ByteArrayInputStream(file),
                "t",
                hints,
                (volume, block, kind) -> blocks.add((volume == 0 ? "" : volume + ":")
                        + Long.toUnsignedString(block)
                        + (kind == Accesses.Kind.READ ? "" : kind == Accesses.Kind.WRITE ? "W" : "w")),
                note -> {});
        return String.join(" ", blocks);
    }

    private static byte[] file(String lines) {
        return lines.replace("//", "\n").replace("~", "\t").getBytes(UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            7//0//*////1 # note                                       | 7 0 1
            7, 0, 1,2;3 4                                             | 7 0 1 2 3 4
            1 W//r 2//3w//W4//5,W//6:r//1:7 write                     | 1W 2 3W 4W 5W 6 1:7W
            1, W 2, 3 W, 4                                            | 1 2W 3W 4
            W 1 R 2 W 3                                               | 1W 2 3W
            18446744073709551615 0x10                                 | 18446744073709551615 16
            time,block//#VALUE!,5//####,6                             | 5 6
            block//5//6                                               | 5 6
            Block;OP;Size//5;write;8192//9;R;1                        | 5W 6W 9
            time,op,size,lbn//1,2a,1024,7//2,28,512,8//3,0x2A,4096,16 | 0w 1w 1 2W
            device~offset~size//sda~4095~2//sdb~0~1//sda~0~0          | 0 1 1:0
            sector//7//8                                              | 0 1
            lba//18446744073709551615                                 | 2305843009213693951
            `# lba,size//8,8192`                                      | 1 2
            `# block numbers//8 9`                                    | 8 9
            sep=;//My trace;;//"lba";"note, long";"op"//;;//8;"a;b";W | 1w
            block,op//1,R//block,op//2,W//0,flush                     | 1 2W
            1,hm,0,Read,4096,4097,9//2,hm,1,Write,4096,4096,9//3,web,0,Read,4096,1,9 | 1 2 1:1W 2:1
            Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime//1,a,0,Write,0,4096,9//1,b,0,Read,0,1,9 | 0W 1:0
            0,15,1024,R,0.5//1,8,4096,w,0.6,extra                     | 1 2 1:1W
            fio version 2 iolog///a add///a open///a write 0 8192///b read 0 1///a sync 0 0///a close | 0W 1W 1:0
            fio version 3 iolog//1 /my file add//5 /my file read 4096 4096//fio version 3 iolog//1 /my file trim 0 9 | 1
            """)
    void aRequestTouchesEveryBlockThatItCovers(String lines, String blocks) {
        assertThat(read(file(lines), DEFAULTS)).isEqualTo(blocks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1//2//x7                        | t:3: | 'x7'
            1//#N/A                         | t:2: | '#N/A'
            lba,op//#REF!,R                 | t:2: | '#REF!'
            1//-2                           | t:2: | '-2'
            1 W W                           | t:1: | no block of its own
            1//12,000                       | t:2: | --format list
            0,8,512,R,1                     | t:1: | --format spc or --format list
            lba,offset//1,2                 | t:1: | --column
            block,op//1,0                   | t:2: | --as-reads
            block,op//1,erase               | t:2: | 'erase'
            lba,size//1.2E+11,512           | t:2: | rounded
            lba,size//1                     | t:2: | no size
            lba,size//1,2,3                 | t:2: | 3 cells
            lba,note//1,"open//2,x          | t:2: | quotation mark
            offset,size//0,99999999999      | t:2: | 1 GiB
            0,8,512,R,0.1//0,8              | t:2: | 5 cells
            fio version 3 iolog///a read 0 1 | t:2: | timestamp
            `# nothing`                     | t    | no requests
            """)
    void whatCannotBeUnderstoodStopsTheRun(String lines, String place, String cause) {
        assertThatThrownBy(() -> read(file(lines), DEFAULTS))
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    @Test
    void theOptionsSettleEachAmbiguity() {
        assertThat(read(file("0,8,512,R,1"), new Hints(Format.SPC, null, 4096, false)))
                .isEqualTo("1");
        assertThat(read(file("12,000"), new Hints(Format.LIST, null, 4096, false)))
                .isEqualTo("12 0");
        assertThat(read(file("lba,offset,op//1,512,1"), new Hints(null, "Offset", 512, true)))
                .isEqualTo("1");
    }

    @Test
    void encodingAndCompressionChangeNothing() throws IOException {
        String text = "\uFEFFlbn,op\r\n8,W\r\n16,R\r\n";
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        for (String part : List.of(text.substring(0, 9), text.substring(9))) {
            try (OutputStream out = new GZIPOutputStream(gzip)) {
                out.write(part.getBytes(UTF_8));
            }
        }
        ByteArrayOutputStream xz = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(xz, new LZMA2Options(0))) {
            out.write(text.getBytes(UTF_16LE));
        }
        for (byte[] file : List.of(text.getBytes(UTF_16BE), gzip.toByteArray(), xz.toByteArray())) {
            assertThat(read(file, DEFAULTS)).isEqualTo("1w 2");
        }
        for (ByteArrayOutputStream whole : List.of(gzip, xz)) {
            assertThatThrownBy(() -> read(Arrays.copyOf(whole.toByteArray(), whole.size() - 12), DEFAULTS))
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> read(file("1 ".repeat(1 << 20)), DEFAULTS))
                .hasMessageContaining("t:1: the line is longer");
    }
}
