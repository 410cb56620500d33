package brink.analysis.viability.internal;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.viability.internal.YearTransitions.Row;
import brink.base.Progress;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.expr.Expr.Variable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The risk of a small matrix model of individuals, by carrying the chance of every state from year to year. It takes
 * random years, density dependence and any loss. Whatever passes a cap or is dropped as negligible is counted, and
 * bounds the error.
 */
final class YearlyChain {
    private static final int PILOT_RUNS = 40;
    private static final double MOST_STATES = 200_000;
    /** A state is not followed on while its chance is below this. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final double MOST_ENTRIES = 1e7;

    private YearlyChain() {}

    static Optional<RiskCurve> risk(RiskQuestion question, MatrixStep step, boolean thorough, Progress progress) {
        Model model = question.model();
        if (Stream.concat(
                        ProjectionMatrices.formulasOf(step),
                        Stream.of(model.loss().condition()))
                .anyMatch(formula -> formula.usesKind(Variable.Kind.TIME))) {
            return Optional.empty();
        }
        double[] start = DoubleStream.of(model.start())
                .map(count -> Math.floor(count + 0.5))
                .toArray();
        int[] caps = caps(question, step, start, progress);
        if (caps.length == 0) {
            return Optional.empty();
        }
        YearTransitions transitions = new YearTransitions(step, model.values(), caps);
        boolean[] lost = new boolean[transitions.size];
        for (int state = 0; state < lost.length; state++) {
            progress.checkAt(state);
            lost[state] = model.loss().holds(transitions.countsOf(state), 0);
        }
        double[] now = new double[lost.length];
        now[transitions.numberOf(start)] = 1;
        return carry(question, transitions, now, lost, thorough ? 3e9 : 6e8, progress);
    }

    private static Optional<RiskCurve> carry(
            RiskQuestion question,
            YearTransitions transitions,
            double[] first,
            boolean[] lost,
            double allowed,
            Progress progress) {
        int years = (int) question.end();
        @Nullable Row[] rows = new Row[lost.length];
        double[] risk = new double[years + 1];
        double[] errors = new double[years + 1];
        double[] now = first;
        double gone = 0;
        double entries = 0;
        double work = 0;
        for (int year = 0; year <= years; year++) {
            double[] next = new double[now.length];
            double standing = 0;
            for (int state = 0; state < now.length; state++) {
                gone += lost[state] ? now[state] : 0;
                standing += lost[state] ? 0 : now[state];
                if (lost[state] || now[state] < NEGLIGIBLE || year == years) {
                    continue;
                }
                Row row = rows[state];
                if (row == null) {
                    progress.check();
                    row = transitions.from(state);
                    if (row == null || entries > MOST_ENTRIES || work + 3.0 * transitions.work > allowed) {
                        return Optional.empty();
                    }
                    rows[state] = row;
                    entries += row.states().length;
                }
                int[] states = row.states();
                double[] chances = row.chances();
                for (int k = 0; k < states.length; k++) {
                    next[states[k]] += now[state] * chances[k];
                }
                work += states.length;
            }
            progress.check();
            risk[year] = Math.min(1, gone);
            errors[year] = Math.abs(1 - gone - standing) + 1e-12 * year;
            work += now.length;
            if (errors[year] > (year <= question.horizon() ? 1 : 10) * ExactRisk.TOLERANCE || work > allowed) {
                return Optional.empty();
            }
            now = next;
        }
        return Optional.of(RiskCurve.yearly(question.times(), risk, errors, "yearly chain"));
    }

    /** Caps well above what some runs reach, or none if they would make too many states. */
    private static int[] caps(RiskQuestion question, MatrixStep step, double[] start, Progress progress) {
        double[] most = start.clone();
        double[] values = question.model().values();
        CounterRandom random = new CounterRandom(0, 0);
        int[] caps = capsAbove(most);
        for (int run = 0; run < PILOT_RUNS && caps.length > 0; run++) {
            progress.check();
            double[] state = start.clone();
            for (int year = 1;
                    year <= question.end()
                            && caps.length > 0
                            && !question.model().loss().holds(state, 0);
                    year++) {
                step.apply(state, values, year, random, random);
                Arrays.setAll(most, i -> Math.max(most[i], state[i]));
                caps = capsAbove(most);
            }
        }
        return caps;
    }

    private static int[] capsAbove(double[] most) {
        // Only the states that are reached cost anything, so the caps are as generous as their number allows.
        for (double room : new double[] {4, 2, 1.3}) {
            double[] caps = DoubleStream.of(most)
                    .map(count -> Math.ceil(room * (count + 2 * Math.sqrt(count) + 3)))
                    .toArray();
            if (DoubleStream.of(caps).reduce(1, (product, cap) -> product * (cap + 1)) <= MOST_STATES) {
                return DoubleStream.of(caps).mapToInt(cap -> (int) cap).toArray();
            }
        }
        return new int[0];
    }
}
