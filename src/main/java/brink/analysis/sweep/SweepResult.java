package brink.analysis.sweep;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a sweep, as far as they are finished. */
public final class SweepResult {
    private final Sweep sweep;
    private final @Nullable Cell[] cells;

    /** Copies the cells, which are null where unfinished. */
    public SweepResult(Sweep sweep, @Nullable Cell[] cells) {
        this.sweep = sweep;
        this.cells = cells.clone();
    }

    public Sweep sweep() {
        return sweep;
    }

    public Optional<Cell> cell(int index) {
        return Optional.ofNullable(cells[index]);
    }

    /** NaN if the cell has failed or is unfinished. */
    public double value(int index) {
        return cell(index).map(Cell::value).orElse(Double.NaN);
    }

    public int finished() {
        return (int) indices().filter(index -> cell(index).isPresent()).count();
    }

    /** The reason of each failed cell, in order. */
    public Map<Integer, String> failures() {
        Map<Integer, String> failures = new LinkedHashMap<>();
        indices()
                .forEach(index -> cell(index)
                        .filter(cell -> !cell.hasValue())
                        .ifPresent(cell -> failures.put(index, cell.reason())));
        return failures;
    }

    /** The cell with the highest value, or with {@code sign} −1 the lowest. */
    public Optional<Integer> extreme(int sign) {
        return indices()
                .filter(index -> !Double.isNaN(value(index)))
                .boxed()
                .max(Comparator.comparingDouble(index -> sign * value(index)));
    }

    /** The cell itself if it is finished, or else the nearest on the finest coarser grid that has it. */
    public Optional<Cell> standIn(int column, int row) {
        int columns = cells.length / sweep.rows();
        for (int step = 1; step < 2 * cells.length; step *= 2) {
            Optional<Cell> cell = cell(snap(column, step, columns) * sweep.rows() + snap(row, step, sweep.rows()));
            if (cell.isPresent()) {
                return cell;
            }
        }
        return Optional.empty();
    }

    private static int snap(int index, int step, int count) {
        return Math.min(count - 1, (index + step / 2) / step * step);
    }

    private IntStream indices() {
        return IntStream.range(0, cells.length);
    }
}
