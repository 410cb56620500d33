package brink.model;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.draw.Distribution;
import brink.model.draw.DrawEvaluator;
import brink.model.draw.RandomDraws;
import brink.model.expr.Expr;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A parsed {@link StageMatrix}: the step that the species take at t = 1, 2, …, before any intervention due then. All its
 * entries are evaluated at the state before the step.
 *
 * @param stages the names of the species, in all patches
 * @param draws those that the entries of all years use
 */
public record MatrixStep(boolean individuals, List<String> stages, RandomDraws draws, List<Year> years) {
    /** How far the survival in a column may pass 1 through rounding. */
    public static final double ROUNDING = 1e-9;

    public MatrixStep {
        stages = List.copyOf(stages);
        years = List.copyOf(years);
    }

    /** An entry that is not written as 0, between two species given by their indices. */
    public record Entry(int to, int from, Expr value) {}

    /**
     * One kind of year, with its entries column by column.
     *
     * @param combined whether it was written as one projection, all of which stands in {@code births}
     */
    public record Year(Expr weight, List<Entry> survival, List<Entry> births, boolean combined) {
        public Year {
            survival = List.copyOf(survival);
            births = List.copyOf(births);
        }
    }

    /**
     * Takes one step in place, throwing {@link InputException} if an entry is out of range at this state.
     *
     * @param environment for the kind of year and the draws that describe it
     * @param fates for what befalls individuals
     */
    public void apply(
            double[] state,
            double[] parameters,
            double time,
            UniformRandomProvider environment,
            UniformRandomProvider fates) {
        Year year = drawYear(state, parameters, time, environment.nextDouble());
        DrawEvaluator formulas =
                new DrawEvaluator(draws, "the stage matrix", state, parameters, time, environment, fates);
        double[] next = new double[stages.size()];
        for (Entry entry : year.births()) {
            next[entry.to()] += state[entry.from()] * value(entry, formulas, state, time);
        }
        for (int i = 0; individuals && i < next.length; i++) {
            next[i] =
                    next[i] > 0 && Double.isFinite(next[i]) ? Distribution.POISSON.sample(fates, next[i], 0) : next[i];
        }
        int from = -1;
        double undecided = 0;
        double decided = 0;
        for (Entry entry : year.survival()) {
            if (entry.from() != from) {
                from = entry.from();
                undecided = state[from];
                decided = 0;
            }
            double chance = value(entry, formulas, state, time);
            if (decided + chance > 1 + ROUNDING && state[from] > 0) {
                throw new InputException("In the stage matrix at time " + Numbers.significant(time, 6) + ": "
                        + survivalOverOne(stages.get(from), decided + chance));
            }
            double moving = !individuals
                    ? chance * state[from]
                    : undecided <= 0 || chance == 0
                            ? 0
                            : Distribution.BINOMIAL.sample(
                                    fates, undecided, chance >= 1 - decided ? 1 : chance / (1 - decided));
            next[entry.to()] += moving;
            undecided -= moving;
            decided += chance;
        }
        System.arraycopy(next, 0, state, 0, next.length);
    }

    static String survivalOverOne(String stage, double sum) {
        return "The chances that one " + stage + " survives add up to " + Numbers.significant(sum, 6)
                + ", which is over 1. A column of \"survival\" holds the fates of one stage; offspring belong in \"births\".";
    }

    private Year drawYear(double[] state, double[] parameters, double time, double uniform) {
        double[] below = new double[years.size()];
        double total = 0;
        for (int y = 0; y < below.length; y++) {
            double weight = years.get(y).weight().evaluate(state, parameters, time);
            total += weight >= 0 ? weight : Double.NaN;
            below[y] = total;
        }
        if (!(total > 0) || Double.isInfinite(total)) {
            throw new InputException("The weights of the matrix's years must be 0 or more, and not all 0, and at time "
                    + Numbers.significant(time, 6) + " they are not.");
        }
        int chosen = 0;
        while (chosen < below.length - 1 && below[chosen] <= uniform * total) {
            chosen++;
        }
        return years.get(chosen);
    }

    /** An empty stage gives nothing, whatever its entry: 0/0 is common there. */
    private double value(Entry entry, DrawEvaluator formulas, double[] state, double time) {
        double value = formulas.evaluate(entry.value());
        if (state[entry.from()] == 0) {
            return 0;
        }
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InputException("The entry of the stage matrix from " + stages.get(entry.from()) + " to "
                    + stages.get(entry.to()) + " is "
                    + (Double.isFinite(value)
                            ? "negative (" + Numbers.significant(value, 4) + ")"
                            : "not a finite number")
                    + " at time " + Numbers.significant(time, 6) + ". Guard its formula, for example with max(0, …).");
        }
        return value;
    }
}
