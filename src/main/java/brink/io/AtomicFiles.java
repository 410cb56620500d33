package brink.io;

import brink.base.FailureException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;
import java.util.UUID;

/** Writes a file whole or not at all: into a draft beside it, which is flushed to the disk and then renamed. */
public final class AtomicFiles {
    private static final int MAX_LINKS = 40;
    private static final String HELD_OPEN = "another program has the file open";

    /** Fills a draft. */
    interface Filler {
        void fill(FileChannel draft) throws IOException;
    }

    private AtomicFiles() {}

    /** Follows symbolic links and keeps permissions. On failure the old file is whole and no draft is left. */
    public static void write(Path file, byte[] content) {
        write(file, draft -> {
            ByteBuffer rest = ByteBuffer.wrap(content);
            while (rest.hasRemaining()) {
                draft.write(rest);
            }
        });
    }

    static void write(Path file, Filler filler) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException("it is a device or a pipe, not a file");
            }
            replace(followLinks(file.toAbsolutePath()), filler);
        } catch (IOException e) {
            throw new FailureException(
                    "Could not write " + file + ": " + reason(e) + "."
                            + (Files.isRegularFile(file) ? " The existing file is unchanged." : ""),
                    e);
        }
    }

    private static void replace(Path target, Filler filler) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        boolean exists = Files.exists(target);
        PosixFileAttributes old = exists && view != null ? view.readAttributes() : null;
        // Renaming would succeed over a read-only file, and an administrator may write to any.
        if (exists
                && (!Files.isWritable(target)
                        || (old != null && !old.permissions().contains(PosixFilePermission.OWNER_WRITE)))) {
            throw new IOException("the file is read-only");
        }
        Path draft = target.resolveSibling(".brink-" + UUID.randomUUID() + ".part");
        Thread cleanUp = new Thread(() -> draft.toFile().delete());
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                runAtExit(cleanUp, true);
                if (old != null) {
                    inherit(draft, old);
                }
                filler.fill(channel);
                channel.force(true);
            }
            rename(draft, target);
        } finally {
            draft.toFile().delete();
            runAtExit(cleanUp, false);
        }
        flushFolder(Objects.requireNonNull(target.getParent()));
    }

    /** A signal ends the JVM without running {@code finally} blocks. */
    private static void runAtExit(Thread cleanUp, boolean wanted) {
        try {
            if (wanted) {
                Runtime.getRuntime().addShutdownHook(cleanUp);
            } else {
                Runtime.getRuntime().removeShutdownHook(cleanUp);
            }
        } catch (IllegalStateException shuttingDown) {
            // A program may save from its own shutdown hook, which the JVM waits for.
        }
    }

    /** The draft was made in the same folder, so a refusal now is about the file, as when Windows has it open. */
    private static void rename(Path draft, Path target) throws IOException {
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AccessDeniedException e) {
            throw new IOException(HELD_OPEN + ", or you may not replace it", e);
        }
    }

    private static void inherit(Path draft, PosixFileAttributes old) {
        try {
            PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException ignored) {
            // Memory sticks have no permissions, and only an administrator may give a file away.
        }
    }

    private static void flushFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException ignored) {
            // Windows cannot open a folder, and the file is already in place.
        }
    }

    /** Also follows a link to a file that does not exist yet. */
    private static Path followLinks(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links go round in a circle");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    static String reason(IOException problem) {
        if (problem instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        String reason = String.valueOf(
                problem instanceof FileSystemException system ? system.getReason() : problem.getMessage());
        if (reason.contains("another process")) {
            return HELD_OPEN;
        }
        if (reason.contains("File too large")) {
            return "it would be larger than the system allows";
        }
        if (problem instanceof AccessDeniedException || reason.contains("Read-only")) {
            return "its folder is read-only, or you do not have permission to write there";
        }
        return reason.matches("(?is).*(no space|not enough space|quota).*") ? "the disk is full" : reason;
    }
}
