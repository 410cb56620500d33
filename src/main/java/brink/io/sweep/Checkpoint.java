package brink.io.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import brink.analysis.sweep.Cell;
import brink.analysis.sweep.Sweep;
import brink.base.FailureException;
import brink.base.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The finished cells of one sweep, in a file that only grows. Its first line names the inputs, and each later one
 * holds a cell and a checksum, so a line that a kill has torn is dropped. Failed cells are not kept: they may succeed
 * next time, with more memory.
 */
public final class Checkpoint implements AutoCloseable {
    private static final String MAGIC = "brink sweep checkpoint 1 ";
    private static final Pattern LINE = Pattern.compile("(([0-9]{1,7}) (\\S+) (\\S+)(?: by ([a-z]+))?) ([0-9a-f]+)");
    private static final int MAX_BYTES = 200 * Sweep.MAX_CELLS;

    private final Path file;
    private final FileChannel channel;
    private final Map<Integer, Cell> cells = new HashMap<>();

    private Checkpoint(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** A digest of all that the cells depend on. */
    public static String fingerprint(Sweep sweep, String version) {
        try {
            byte[] inputs = (version + "\n" + SweepText.write(sweep)).getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(inputs));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    /** Opens or starts a checkpoint. A file that holds anything else is refused, and left as it is. */
    public static Checkpoint open(Path file, String fingerprint) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + " is not an ordinary file.");
        }
        Checkpoint checkpoint;
        try {
            checkpoint = new Checkpoint(
                    file,
                    FileChannel.open(
                            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
        } catch (IOException e) {
            throw new FailureException(
                    "Could not open " + file + ": "
                            + (Files.exists(file)
                                    ? "it is read-only, or another program has it open."
                                    : "its folder is missing or read-only."),
                    e);
        }
        try {
            checkpoint.load(MAGIC + fingerprint + "\n");
            return checkpoint;
        } catch (RuntimeException e) {
            checkpoint.close();
            throw e;
        }
    }

    /** The cells that were in the file when it was opened. */
    public Map<Integer, Cell> cells() {
        return Map.copyOf(cells);
    }

    /** Appends a cell, unless it has failed. */
    public void add(int index, Cell cell) {
        if (cell.hasValue()) {
            String content = index + " " + Double.toHexString(cell.value()) + " " + Double.toHexString(cell.error())
                    + (cell.standIn().isEmpty() ? "" : " by " + cell.standIn());
            append(content + " " + checksum(content) + "\n");
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void load(String header) {
        try {
            if (channel.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(channel.size(), MAX_BYTES));
            while (bytes.hasRemaining() && channel.read(bytes) >= 0) {
                // Reads until the buffer is full.
            }
            String text = new String(bytes.array(), ISO_8859_1);
            if (!text.startsWith(header) && !header.startsWith(text)) {
                throw new InputException(file
                        + (text.startsWith(MAGIC)
                                ? " is the checkpoint of a sweep with other inputs."
                                : " is not a checkpoint.")
                        + " Delete it, or name another file.");
            }
            int whole = text.lastIndexOf('\n') + 1;
            text.substring(0, whole).lines().forEach(this::restore);
            channel.truncate(whole).position(whole);
            append(whole == 0 ? header : "");
        } catch (OverlappingFileLockException e) {
            throw new FailureException("Another sweep is using " + file + ".", e);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void restore(String line) {
        Matcher parts = LINE.matcher(line);
        if (parts.matches() && parts.group(6).equals(checksum(parts.group(1)))) {
            cells.put(
                    Integer.valueOf(parts.group(2)),
                    Cell.of(Double.parseDouble(parts.group(3)), Double.parseDouble(parts.group(4)))
                            .by(Objects.requireNonNullElse(parts.group(5), "")));
        }
    }

    private void append(String text) {
        try {
            ByteBuffer rest = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
            while (rest.hasRemaining()) {
                channel.write(rest);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private FailureException unwritable(IOException cause) {
        return new FailureException("Could not write " + file + ": " + cause.getMessage() + ".", cause);
    }

    private static String checksum(String content) {
        CRC32 crc = new CRC32();
        crc.update(content.getBytes(ISO_8859_1));
        return Long.toHexString(crc.getValue());
    }
}
