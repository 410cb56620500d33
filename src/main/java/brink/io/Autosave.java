package brink.io;

import brink.base.FailureException;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One window's unsaved work. The window holds a lock beside its copy, which the system releases however the process
 * ends, so a copy whose lock is free was left by a crash.
 */
public final class Autosave implements AutoCloseable {
    private static final String HEADING = "# Unsaved work on ";
    /** Begins a comment that holds what the editor had not yet made part of the model. */
    private static final String UNFINISHED = "# Unfinished: ";
    /** Probing a lock that this process holds would release it. */
    private static final Set<String> OPEN_HERE = ConcurrentHashMap.newKeySet();

    /**
     * Work that a dead process left.
     *
     * @param copy an ordinary model file
     * @param original the file that it was being done on, if it had one
     * @param unfinished edits that were no part of the model yet, as they were given to {@link #write}
     */
    public record Leftover(Path copy, Optional<Path> original, Instant saved, String text, String unfinished) {
        /** The workspace. The copy stays until it is discarded. */
        public Document recover() {
            return TomlReader.read(text);
        }

        public void discard() {
            copy.toFile().delete();
            lockOf(copy).toFile().delete();
        }
    }

    private final Path folder;
    private final Path copy;
    private @Nullable FileChannel lock;
    private boolean closed;

    Autosave(Path folder) {
        this.folder = folder;
        copy = folder.resolve(UUID.randomUUID() + ".toml");
        OPEN_HERE.add(copy.getFileName().toString());
    }

    /** Replaces the copy, from any thread, or throws {@link FailureException}. Does nothing once closed. */
    public synchronized void write(Document document, Optional<Path> original, String unfinished) {
        if (closed) {
            return;
        }
        Home.create(folder);
        if (lock == null) {
            try {
                lock = FileChannel.open(lockOf(copy), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                lock.lock();
            } catch (IOException e) {
                throw new FailureException("Could not keep a copy of unsaved work in " + folder + ".", e);
            }
        }
        String name = original.map(file -> file.toUri().toString()).orElse("a new model");
        String edits = UNFINISHED + URLEncoder.encode(unfinished, StandardCharsets.UTF_8);
        AtomicFiles.write(
                copy,
                (HEADING + name + "\n" + edits + "\n" + TomlWriter.write(document)).getBytes(StandardCharsets.UTF_8));
    }

    /** Removes the copy, once the work is saved or given up. */
    public synchronized void discard() {
        copy.toFile().delete();
    }

    /** What dead processes left, newest first. The work of windows that are still open is never among it. */
    public List<Leftover> leftovers() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .filter(file -> !OPEN_HERE.contains(file.getFileName().toString()))
                    .flatMap(file -> abandoned(file).stream())
                    .sorted(Comparator.comparing(Leftover::saved).reversed())
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Gives up the lock. A copy that has not been discarded becomes a leftover. */
    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (lock != null) {
                lock.close();
            }
            Files.deleteIfExists(lockOf(copy));
        } catch (IOException ignored) {
            // The system releases the lock when the process ends.
        }
        OPEN_HERE.remove(copy.getFileName().toString());
    }

    private static synchronized Optional<Leftover> abandoned(Path copy) {
        try {
            if (Files.exists(lockOf(copy))) {
                try (FileChannel probe = FileChannel.open(lockOf(copy), StandardOpenOption.READ)) {
                    if (probe.tryLock(0, Long.MAX_VALUE, true) == null) {
                        return Optional.empty();
                    }
                }
            }
            String[] parts = Files.readString(copy).split("\n", 3);
            if (parts.length < 3 || !parts[0].startsWith(HEADING) || !parts[1].startsWith(UNFINISHED)) {
                return Optional.empty();
            }
            Optional<Path> original = RecentFiles.fromUri(parts[0].substring(HEADING.length()));
            String unfinished = URLDecoder.decode(parts[1].substring(UNFINISHED.length()), StandardCharsets.UTF_8);
            return Optional.of(
                    new Leftover(copy, original, Files.getLastModifiedTime(copy).toInstant(), parts[2], unfinished));
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Path lockOf(Path copy) {
        return copy.resolveSibling(copy.getFileName() + ".lock");
    }
}
