package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.extinction.internal.asymptotic.LossRates.Cause;
import brink.base.BrinkException;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Measures what the formula leaves out, on smaller copies of the model that can be solved exactly. That falls as one
 * over the size, so it is interpolated between those copies and 0 at an infinite size.
 */
public final class NextTerm {
    /** Below this action a copy says nothing about large populations. */
    private static final double LEAST_ACTION = 2.5;
    /** The formula's own numerical error. */
    private static final double FLOOR = 0.01;

    private record Copy(double size, LossRates formula, LossRates exact) {
        double miss(int species) {
            Optional<Cause> truth = exact.of(species);
            return formula.of(species)
                    .filter(cause -> truth.isPresent())
                    .map(cause -> truth.orElseThrow().logRate().value()
                            - cause.logRate().value())
                    .orElse(Double.NaN);
        }
    }

    private NextTerm() {}

    /**
     * The formula's rates corrected, or nothing if no copy within a number of states is large enough.
     *
     * @param survivors as for {@link RayFormula}
     */
    public static Optional<LossRates> correct(
            StableState home,
            LossRates formula,
            double states,
            LossSolver exact,
            LossSolver survivors,
            Progress progress) {
        ScaledModel family = new ScaledModel(home);
        List<Copy> copies = new ArrayList<>();
        for (double size = family.largestSize(states);
                copies.size() < 2 && size * formula.action() >= LEAST_ACTION;
                size /= 2) {
            Progress part = copies.isEmpty() ? progress.part(0, 0.8) : progress.part(0.8, 1);
            try {
                LossRates rays = RayFormula.of(new StableState(family.smooth(size)), survivors, part.part(0, 0));
                copies.add(new Copy(size, rays, exact.solve(family.clipped(size), part)));
            } catch (BrinkException unsolved) {
                break;
            }
        }
        return copies.isEmpty()
                ? Optional.empty()
                : Optional.of(formula.with(formula.causes().stream()
                        .map(cause -> correct(cause, copies))
                        .toList()));
    }

    private static Cause correct(Cause cause, List<Copy> copies) {
        Copy large = copies.get(0);
        double miss = large.miss(cause.species());
        if (!Double.isFinite(miss)) {
            return cause;
        }
        double linear = miss * large.size;
        double guessed = cause.logRate().error();
        // The guessed error shows how far the copy is from the range in which one term is enough.
        double far = Math.min(1, guessed / large.size);
        double error = far * (Math.abs(linear) + guessed / 4);
        if (copies.size() > 1) {
            double smaller = copies.get(1).miss(cause.species());
            double bend = Math.abs(smaller / 2 - miss);
            boolean shrinks = Math.abs(miss) < Math.max(0.75 * Math.abs(smaller), 2 * guessed / large.size);
            error = Math.max(error, shrinks ? 2 * bend * large.size : 1.5 * Math.abs(miss));
        }
        return Double.isFinite(error) ? cause.withRate(cause.logRate().value() + linear, error + FLOOR) : cause;
    }
}
