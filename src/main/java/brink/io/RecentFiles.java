package brink.io;

import brink.base.FailureException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files opened or saved most recently, by any window. Trouble with the list never stops an open or a save. */
public final class RecentFiles {
    private static final int MOST = 10;

    private final Path store;

    RecentFiles(Path store) {
        this.store = store;
    }

    /** Those that still exist, newest first. */
    public List<Path> list() {
        return stored().stream().filter(Files::isRegularFile).toList();
    }

    public void add(Path file) {
        keep(Stream.concat(Stream.of(file.toAbsolutePath().normalize()), stored().stream()));
    }

    public void clear() {
        keep(Stream.of());
    }

    /** Paths are stored as URIs, which have room for any character of a name. */
    static Optional<Path> fromUri(String text) {
        try {
            return text.startsWith("file:") ? Optional.of(Path.of(URI.create(text))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private List<Path> stored() {
        try {
            return Files.readAllLines(store).stream()
                    .flatMap(line -> fromUri(line).stream())
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    private void keep(Stream<Path> files) {
        String text =
                files.distinct().limit(MOST).map(file -> file.toUri() + "\n").collect(Collectors.joining());
        try {
            Home.create(Objects.requireNonNull(store.getParent()));
            AtomicFiles.write(store, text.getBytes(StandardCharsets.UTF_8));
        } catch (FailureException ignored) {
            // The list is only a convenience.
        }
    }
}
