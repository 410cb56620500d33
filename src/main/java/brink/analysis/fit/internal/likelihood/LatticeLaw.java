package brink.analysis.fit.internal.likelihood;

import brink.analysis.extinction.internal.StateIndex;
import brink.base.FailureException;
import brink.base.Progress;
import brink.model.expr.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A law on the counts, carried through time by the master equation. Only the states that hold more than a negligible
 * chance are kept, so the lattice needs no caps and follows the population: the fast adaptive uniformisation of Mateescu,
 * Wolf, Didier and Henzinger. Not thread-safe.
 */
final class LatticeLaw {
    private static final int MOST_STATES = 2_000_000;
    /** The jumps that a stretch should take. Longer ones waste less, but their weights cost more. */
    private static final double JUMPS_IN_STRETCH = 1500;
    /** What a row's turn costs, counted in states. */
    private static final int ROW_WORK = 12;

    /** Thrown when the lattice, or the work on it, outgrows its budget. */
    static final class TooLargeException extends FailureException {
        private static final long serialVersionUID = 1;

        TooLargeException() {
            super("The master equation has too many states for these counts. Use the Kalman or the particle filter.");
        }
    }

    /** Sees one state, and gives its new chance. */
    interface StateVisitor {
        double visit(double[] state, double chance);
    }

    private final LatticeAxes axes;
    private final Kernel kernel;
    private final double[] parameters;
    private final double[] start;
    private final double negligible;
    private final long budget;
    private final Progress progress;
    private final int along;
    private final StateIndex index;
    private final List<LatticeRow> rows = new ArrayList<>();
    private final List<LatticeRow> active = new ArrayList<>();
    private final List<LatticeRow> touched = new ArrayList<>();
    private final double[] state;
    private final double[] rates;
    private long work;
    private int states;

    LatticeLaw(
            LatticeAxes axes,
            Kernel kernel,
            double[] parameters,
            double[] start,
            double negligible,
            long budget,
            Progress progress) {
        this.axes = axes;
        this.kernel = kernel;
        this.parameters = parameters;
        this.start = start;
        this.negligible = negligible;
        this.budget = budget;
        this.progress = progress;
        along = axes.size() - 1;
        index = new StateIndex(axes.size(), 64, progress);
        state = new double[start.length];
        rates = new double[kernel.size()];
    }

    long work() {
        return work;
    }

    /** Adds to the chance of a point of the lattice. */
    void add(int[] point, double chance) {
        int count = point[along];
        LatticeRow row = row(point.clone());
        cover(row, count, count + 1);
        if (row.low >= row.high) {
            active.add(row);
            row.low = count;
            row.high = count + 1;
        }
        row.now[count - row.offset] += chance;
        row.low = Math.min(row.low, count);
        row.high = Math.max(row.high, count + 1);
    }

    /** Gives each state a new chance, and returns their sum. */
    double visit(StateVisitor visitor) {
        double total = 0;
        for (LatticeRow row : active) {
            for (int count = row.low; count < row.high; count++) {
                int i = count - row.offset;
                if (row.now[i] > 0) {
                    row.point[along] = count;
                    axes.state(row.point, start, state);
                    row.now[i] = visitor.visit(state, row.now[i]);
                    total += row.now[i];
                }
            }
        }
        return total;
    }

    void normalise(double total) {
        for (LatticeRow row : active) {
            for (int i = row.low - row.offset; i < row.high - row.offset; i++) {
                row.now[i] /= total;
            }
        }
        active.removeIf(row -> !row.trim(negligible));
    }

    void advance(double span) {
        for (double left = span; left > 0 && !active.isEmpty(); ) {
            double stretch = left / Math.max(1, Math.ceil(fastest() * left / JUMPS_IN_STRETCH));
            cross(stretch);
            left = stretch == left ? 0 : left - stretch;
        }
    }

    private void cross(double span) {
        JumpWeights weights = new JumpWeights(span, negligible * 1e-3);
        while (!active.isEmpty()) {
            progress.check();
            double rate = Math.max(fastest(), 0.1 / span);
            work += 200;
            if (work > budget || !(rate * span < 1e6)) {
                throw new TooLargeException();
            }
            double weight = weights.next(rate);
            if (weight > negligible) {
                active.forEach(row -> row.accumulate(weight));
            }
            if (weights.remaining() < negligible) {
                break;
            }
            // Late jumps count for little, so fewer of their states are worth keeping.
            jump(1 / rate, negligible / weights.remaining());
        }
        active.clear();
        rows.stream().filter(row -> row.takeSum(negligible)).forEach(active::add);
    }

    private double fastest() {
        double fastest = 0;
        for (LatticeRow row : active) {
            fastest = Math.max(fastest, row.fastest());
        }
        return fastest;
    }

    private void jump(double wait, double least) {
        for (LatticeRow row : active) {
            expect(row, row.low, row.high);
            stay(row, wait);
        }
        for (LatticeRow row : active) {
            work += (long) (row.high - row.low + ROW_WORK) * (1 + rates.length);
            for (int e = 0; e < rates.length; e++) {
                LatticeRow target = row.targets[e];
                if (target == null) {
                    int[] step = axes.steps()[e];
                    target = row(IntStream.range(0, step.length)
                            .map(axis -> row.point[axis] + step[axis])
                            .toArray());
                    row.targets[e] = target;
                }
                int shift = axes.steps()[e][along];
                expect(target, row.low + shift, row.high + shift);
                move(row, row.rates[e], wait, target.next, shift + row.offset - target.offset);
            }
        }
        active.clear();
        for (LatticeRow row : touched) {
            if (row.turn(least)) {
                active.add(row);
            }
        }
        touched.clear();
    }

    private static void stay(LatticeRow row, double wait) {
        double[] now = row.now;
        double[] next = row.next;
        double[] leaving = row.leaving;
        for (int i = row.low - row.offset, end = row.high - row.offset; i < end; i++) {
            next[i] = now[i] * (1 - leaving[i] * wait);
        }
    }

    private static void move(LatticeRow row, double[] rates, double wait, double[] target, int shift) {
        double[] now = row.now;
        for (int i = row.low - row.offset, end = row.high - row.offset; i < end; i++) {
            target[i + shift] += now[i] * rates[i] * wait;
        }
    }

    /** Readies a row for arrivals at a range of counts. */
    private void expect(LatticeRow row, int from, int to) {
        if (row.nextLow >= row.nextHigh) {
            touched.add(row);
        }
        row.nextLow = Math.min(row.nextLow, from);
        row.nextHigh = Math.max(row.nextHigh, to);
        if (!row.covers(from, to)) {
            cover(row, from, to);
        }
    }

    private LatticeRow row(int[] point) {
        point[along] = 0;
        int number = index.number(point, progress);
        if (number == rows.size()) {
            rows.add(new LatticeRow(point, rates.length));
        }
        return rows.get(number);
    }

    private void cover(LatticeRow row, int from, int to) {
        if (row.covers(from, to)) {
            return;
        }
        int oldFrom = row.now.length == 0 ? from : row.offset;
        int oldTo = oldFrom + row.now.length;
        int margin = 8 + row.now.length / 2;
        int newFrom = from < oldFrom || oldTo == oldFrom ? from - margin : oldFrom;
        int newTo = to > oldTo ? to + margin : oldTo;
        states += newTo - newFrom - row.now.length;
        if (states > MOST_STATES) {
            throw new TooLargeException();
        }
        row.widen(newFrom, newTo);
        for (int count = newFrom; count < newTo; count++) {
            if (count < oldFrom || count >= oldTo) {
                setRates(row, count);
            }
        }
    }

    /** An event that would leave the lattice, or whose rate is no positive number, does not happen. */
    private void setRates(LatticeRow row, int count) {
        row.point[along] = count;
        axes.state(row.point, start, state);
        kernel.evaluate(state, parameters, 0, rates);
        for (int e = 0; e < rates.length; e++) {
            boolean possible = rates[e] > 0 && rates[e] < Double.POSITIVE_INFINITY;
            for (int axis = 0; axis <= along; axis++) {
                possible &= row.point[axis] >= 0 && row.point[axis] + axes.steps()[e][axis] >= 0;
            }
            if (possible) {
                row.rates[e][count - row.offset] = rates[e];
                row.leaving[count - row.offset] += rates[e];
            }
        }
    }
}
