package brink.io.text;

import brink.base.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads files that users name, with errors in plain words. */
public final class InputFiles {
    public static final int MEGABYTE = 1 << 20;

    private InputFiles() {}

    /** A typed file name as a path. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("\"" + name + "\" cannot be the name of a file here: " + e.getReason() + ".", e);
        }
    }

    /** All the bytes of a file, refusing one beyond the limit without reading on. */
    public static byte[] read(Path file, int megabytes) {
        if (Files.isDirectory(file)) {
            throw new InputException("This is a folder, not a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            requireWithin(Files.size(file), megabytes, "The file");
            byte[] bytes = in.readNBytes(megabytes * MEGABYTE + 1);
            requireWithin(bytes.length, megabytes, "The file");
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException("There is no such file.", e);
        } catch (AccessDeniedException e) {
            throw new InputException("You do not have permission to read this file.", e);
        } catch (IOException e) {
            String reason = String.valueOf(e.getMessage());
            throw new InputException(
                    "The file could not be read: "
                            + (reason.contains("another process") ? "another program has it open" : reason) + ".",
                    e);
        }
    }

    /** Refuses a size in bytes or characters that is beyond a limit. */
    public static void requireWithin(long size, int megabytes, String subject) {
        if (size > (long) megabytes * MEGABYTE) {
            throw new InputException(subject + " is larger than the limit of " + megabytes + " MB.");
        }
    }
}
