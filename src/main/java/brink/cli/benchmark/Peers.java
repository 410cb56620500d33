package brink.cli.benchmark;

import brink.base.FailureException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** The programs that Brink is timed against. One that cannot run gives NaN, and a note. */
public final class Peers {
    /** How many events the baseline simulates in one run. */
    static final double DIRECT_EVENTS = 1e8;

    private final Optional<Path> folder;
    private final List<String> notes = new ArrayList<>();

    /** Uses direct_method.c, particle_filter.c and extinction_time.edp from a folder. */
    public Peers(Optional<Path> folder) {
        this.folder = folder;
    }

    public List<String> notes() {
        return notes.stream().distinct().toList();
    }

    /** Events a second. */
    double directMethod() {
        return compiled("direct_method.c");
    }

    /** Steps of a particle a second. */
    double particleFilter() {
        return compiled("particle_filter.c");
    }

    private double compiled(String name) {
        return attempt(name, () -> {
            try {
                String source = file(name);
                Path program = Files.createTempFile("baseline", "");
                try {
                    WorkTimer.run(
                            new ProcessBuilder("cc", "-O3", "-march=native", source, "-lm", "-o", program.toString()));
                    return WorkTimer.lastNumber(WorkTimer.run(new ProcessBuilder(program.toString())));
                } finally {
                    Files.deleteIfExists(program);
                }
            } catch (IOException e) {
                throw new FailureException("there is no room to compile it", e);
            }
        });
    }

    /** Seconds. */
    double freeFem() {
        return attempt("extinction_time.edp", () -> {
            ProcessBuilder program = new ProcessBuilder("FreeFem++-nw", "-v", "0", "-ne", file("extinction_time.edp"));
            return WorkTimer.seconds(() -> WorkTimer.run(program));
        });
    }

    /** Seconds to factorise and solve, leaving out the building of the matrix. */
    double superLu(int size, int cap) {
        return attempt("SciPy's SuperLU", () -> {
            try (InputStream in = Objects.requireNonNull(Peers.class.getResourceAsStream("superlu.py"))) {
                String script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                String python = Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";
                return WorkTimer.lastNumber(
                        WorkTimer.run(new ProcessBuilder(python, "-c", script, "" + size, "" + cap)));
            } catch (IOException e) {
                throw new FailureException("its script is missing", e);
            }
        });
    }

    double attempt(String name, DoubleSupplier measure) {
        try {
            return measure.getAsDouble();
        } catch (FailureException e) {
            notes.add(name + " was not timed: " + e.getMessage() + ".");
            return Double.NaN;
        }
    }

    private String file(String name) {
        return folder.map(path -> path.resolve(name))
                .filter(Files::isRegularFile)
                .orElseThrow(() -> new FailureException("give its folder with --baselines"))
                .toAbsolutePath()
                .toString();
    }
}
