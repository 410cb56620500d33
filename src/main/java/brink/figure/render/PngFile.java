package brink.figure.render;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes PNG files with a resolution and a workspace, and finds the workspace again without decoding any pixels. */
final class PngFile {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int HEADER_END = 33;
    private static final int CHUNK_OVERHEAD = 12;
    private static final String KEYWORD = "brink-workspace\0";

    private PngFile() {}

    static byte[] encode(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] encode(BufferedImage image, double dpi, @Nullable String workspace) {
        byte[] plain = encode(image);
        ByteArrayOutputStream file = new ByteArrayOutputStream(plain.length + 4096);
        file.write(plain, 0, HEADER_END);
        int perMetre = (int) Math.round(dpi / 0.0254);
        byte[] resolution = ByteBuffer.allocate(9)
                .putInt(perMetre)
                .putInt(perMetre)
                .put((byte) 1)
                .array();
        file.writeBytes(chunk("pHYs", resolution));
        if (workspace != null) {
            file.writeBytes(chunk("iTXt", compressedText(Embedded.encode(workspace))));
        }
        file.write(plain, HEADER_END, plain.length - HEADER_END);
        return file.toByteArray();
    }

    static boolean recognises(byte[] file) {
        return matches(file, 0, Arrays.copyOf(SIGNATURE, 4));
    }

    /** The embedded workspace, read no further than one byte past the limit. */
    static byte @Nullable [] workspace(byte[] file, String name) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        int at = SIGNATURE.length;
        while (matches(file, 0, SIGNATURE) && at <= file.length - CHUNK_OVERHEAD) {
            int length = bytes.getInt(at);
            if (length < 0 || length > file.length - CHUNK_OVERHEAD - at) {
                break;
            }
            if (matches(file, at + 4, ascii("IEND"))) {
                return null;
            }
            if (matches(file, at + 4, ascii("iTXt" + KEYWORD))) {
                if (bytes.getInt(at + 8 + length) != checksum(file, at + 4, length + 4)) {
                    throw Embedded.damaged(name, "its workspace fails its checksum");
                }
                return text(file, at + 8 + KEYWORD.length(), length - KEYWORD.length(), name);
            }
            at += CHUNK_OVERHEAD + length;
        }
        throw Embedded.damaged(name, "it is cut short or garbled at byte " + at);
    }

    private static byte[] text(byte[] file, int start, int length, String name) {
        try (InputStream data = new ByteArrayInputStream(file, start, Math.max(0, length))) {
            boolean compressed = data.read() == 1;
            data.skipNBytes(1);
            // A language and a translated keyword come next, each ended by a zero.
            for (int ends = 0; ends < 2; ) {
                ends += data.read() <= 0 ? 1 : 0;
            }
            try (InputStream text = compressed ? new InflaterInputStream(data) : data) {
                return text.readNBytes(Embedded.MOST_BYTES + 1);
            }
        } catch (IOException e) {
            throw Embedded.damaged(name, "its workspace cannot be unpacked");
        }
    }

    private static byte[] compressedText(byte[] text) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        data.writeBytes(ascii(KEYWORD));
        data.writeBytes(new byte[] {1, 0, 0, 0});
        try (OutputStream packer = new DeflaterOutputStream(data)) {
            packer.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return data.toByteArray();
    }

    static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + CHUNK_OVERHEAD);
        chunk.putInt(data.length).put(ascii(type)).put(data);
        return chunk.putInt(checksum(chunk.array(), 4, data.length + 4)).array();
    }

    static int checksum(byte[] bytes, int start, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start, length);
        return (int) crc.getValue();
    }

    private static boolean matches(byte[] file, int at, byte[] expected) {
        return at + expected.length <= file.length
                && Arrays.equals(file, at, at + expected.length, expected, 0, expected.length);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
