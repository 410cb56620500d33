import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** {@code java Icons.java icon.png OUT} writes a Windows .ico or a macOS .icns. Each is a list of PNG images. */
public final class Icons {
    private static final int[] WINDOWS_SIZES = {16, 24, 32, 48, 64, 256};
    private static final int ICO_HEADER_BYTES = 6;
    private static final int ICO_ENTRY_BYTES = 16;
    private static final int ICNS_HEADER_BYTES = 8;

    private record MacIcon(String type, int pixels) {}

    private static final List<MacIcon> MAC_ICONS = List.of(
            new MacIcon("ic11", 32),
            new MacIcon("ic12", 64),
            new MacIcon("ic07", 128),
            new MacIcon("ic13", 256),
            new MacIcon("ic08", 256));

    private Icons() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        BufferedImage source = ImageIO.read(new File(args[0]));
        Files.write(Path.of(args[1]), args[1].endsWith(".ico") ? ico(source) : icns(source));
    }

    private static byte[] ico(BufferedImage source) throws IOException {
        ByteBuffer directory = ByteBuffer.allocate(ICO_HEADER_BYTES + ICO_ENTRY_BYTES * WINDOWS_SIZES.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        directory.putShort((short) 0).putShort((short) 1).putShort((short) WINDOWS_SIZES.length);
        ByteArrayOutputStream images = new ByteArrayOutputStream();
        for (int size : WINDOWS_SIZES) {
            byte[] image = png(source, size);
            // Width and height (256 is written 0), no palette, one plane, 32 bits a pixel, length and offset.
            directory.put((byte) size).put((byte) size).putShort((short) 0);
            directory.putShort((short) 1).putShort((short) 32);
            directory.putInt(image.length).putInt(directory.capacity() + images.size());
            images.write(image);
        }
        return ByteBuffer.allocate(directory.capacity() + images.size())
                .put(directory.array())
                .put(images.toByteArray())
                .array();
    }

    private static byte[] icns(BufferedImage source) throws IOException {
        ByteArrayOutputStream images = new ByteArrayOutputStream();
        for (MacIcon icon : MAC_ICONS) {
            images.write(chunk(icon.type(), png(source, icon.pixels())));
        }
        return chunk("icns", images.toByteArray());
    }

    private static byte[] chunk(String type, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes(type);
        out.writeInt(ICNS_HEADER_BYTES + content.length);
        out.write(content);
        return bytes.toByteArray();
    }

    private static byte[] png(BufferedImage source, int size) throws IOException {
        BufferedImage scaled = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = scaled.createGraphics();
        graphics.drawImage(source.getScaledInstance(size, size, Image.SCALE_AREA_AVERAGING), 0, 0, null);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(scaled, "png", bytes);
        return bytes.toByteArray();
    }
}
