package brink.analysis.viability.internal;

import brink.model.MatrixStep;
import brink.model.MatrixStep.Entry;
import brink.model.MatrixStep.Year;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The chance of each state a year on, for a matrix of individuals whose counts stay within caps. */
final class YearTransitions {
    /** Chances below this are dropped, and so counted in the error. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Some states, by their numbers, and the chance of each. */
    record Row(int[] states, double[] chances) {}

    final int size;
    /** The multiplications so far. */
    long work;

    private final MatrixStep step;
    private final double[] parameters;
    private final int[] caps;
    private final int[] strides;
    private final double[] sums;
    private final int[] touched;
    private int touchedCount;

    YearTransitions(MatrixStep step, double[] parameters, int[] caps) {
        this.step = step;
        this.parameters = parameters;
        this.caps = caps;
        strides = new int[caps.length];
        int states = 1;
        for (int i = 0; i < caps.length; i++) {
            strides[i] = states;
            states *= caps[i] + 1;
        }
        size = states;
        sums = new double[size];
        touched = new int[size];
    }

    int numberOf(double[] counts) {
        return IntStream.range(0, caps.length)
                .map(i -> ((int) counts[i]) * strides[i])
                .sum();
    }

    double[] countsOf(int state) {
        return IntStream.range(0, caps.length).mapToDouble(i -> count(state, i)).toArray();
    }

    /** What would pass a cap is left out. Null if an entry is out of range at this state, which runs then report. */
    @Nullable
    Row from(int state) {
        double[] counts = countsOf(state);
        double[] weights = step.years().stream()
                .mapToDouble(year -> value(year.weight(), counts))
                .toArray();
        double total = DoubleStream.of(weights).sum();
        List<Row> years = new ArrayList<>();
        for (int y = 0; y < weights.length; y++) {
            Row row = total > 0 ? inYear(step.years().get(y), counts, weights[y] / total) : null;
            if (row == null) {
                return null;
            }
            years.add(row);
        }
        for (Row row : years) {
            for (int k = 0; k < row.states().length; k++) {
                add(row.states()[k], row.chances()[k]);
            }
        }
        return collect();
    }

    private @Nullable Row inYear(Year year, double[] counts, double chance) {
        Row row = new Row(new int[] {0}, new double[] {chance});
        for (int stage = 0; stage < counts.length; stage++) {
            int from = stage;
            List<Entry> column = year.survival().stream()
                    .filter(entry -> entry.from() == from)
                    .toList();
            if (counts[from] == 0 || column.isEmpty()) {
                continue;
            }
            double[] fates = column.stream()
                    .mapToDouble(entry -> value(entry.value(), counts))
                    .toArray();
            if (!(DoubleStream.of(fates).sum() <= 1 + MatrixStep.ROUNDING)) {
                return null;
            }
            share(row, column, fates, 0, (int) counts[from], 1);
            row = collect();
        }
        double[] births = new double[counts.length];
        for (Entry entry : year.births()) {
            births[entry.to()] += counts[entry.from()] == 0 ? 0 : counts[entry.from()] * value(entry.value(), counts);
        }
        for (int stage = 0; stage < counts.length; stage++) {
            if (!(births[stage] <= 100.0 * size)) {
                return null;
            }
            if (births[stage] > 0) {
                spread(row, stage, CountLaw.poisson(births[stage]));
                row = collect();
            }
        }
        return row;
    }

    /** Shares out the individuals of one stage among its fates from one on, as a multinomial. */
    private void share(Row row, List<Entry> column, double[] fates, int fate, int undecided, double open) {
        int stage = column.get(fate).to();
        CountLaw law =
                CountLaw.binomial(undecided, fates[fate] <= 0 ? 0 : fates[fate] >= open ? 1 : fates[fate] / open);
        if (fate == fates.length - 1) {
            spread(row, stage, law);
            return;
        }
        for (int k = 0; k < law.chances().length; k++) {
            int moved = law.first() + k;
            int[] states = new int[row.states().length];
            double[] chances = new double[states.length];
            int kept = 0;
            for (int r = 0; r < states.length; r++) {
                states[kept] = row.states()[r] + moved * strides[stage];
                chances[kept] = row.chances()[r] * law.chances()[k];
                kept += chances[kept] > NEGLIGIBLE && count(row.states()[r], stage) + moved <= caps[stage] ? 1 : 0;
            }
            work += 4L * states.length;
            if (kept > 0) {
                share(
                        new Row(Arrays.copyOf(states, kept), Arrays.copyOf(chances, kept)),
                        column,
                        fates,
                        fate + 1,
                        undecided - moved,
                        open - fates[fate]);
            }
        }
    }

    /** Adds a random count to one stage of each state. */
    private void spread(Row row, int stage, CountLaw law) {
        for (int r = 0; r < row.states().length; r++) {
            int state = row.states()[r];
            int fitting = Math.min(law.chances().length, caps[stage] - count(state, stage) - law.first() + 1);
            for (int k = 0; k < fitting; k++) {
                add(state + (law.first() + k) * strides[stage], row.chances()[r] * law.chances()[k]);
            }
        }
        work += (long) row.states().length * law.chances().length;
    }

    private void add(int state, double chance) {
        if (chance > 0) {
            if (sums[state] == 0) {
                touched[touchedCount++] = state;
            }
            sums[state] += chance;
        }
    }

    private Row collect() {
        int[] states = Arrays.stream(touched, 0, touchedCount)
                .filter(state -> sums[state] > NEGLIGIBLE)
                .toArray();
        double[] chances =
                Arrays.stream(states).mapToDouble(state -> sums[state]).toArray();
        while (touchedCount > 0) {
            sums[touched[--touchedCount]] = 0;
        }
        return new Row(states, chances);
    }

    private int count(int state, int stage) {
        return state / strides[stage] % (caps[stage] + 1);
    }

    private double value(Expr formula, double[] counts) {
        double value = formula.evaluate(counts, parameters, 0);
        return value >= 0 && value < Double.POSITIVE_INFINITY ? value : Double.NaN;
    }
}
