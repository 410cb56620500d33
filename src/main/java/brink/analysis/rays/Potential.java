package brink.analysis.rays;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import brink.model.Model;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The potential W(N) of a model with one free species, across all its equilibria: the stationary density is about
 * exp(−W). It is zero at the reference equilibrium, or at its least if there is none.
 *
 * @param species whose count is the variable; it matters only when a total is conserved
 * @param from the lowest count wanted; counts that the model cannot have are left out
 * @param to the highest
 */
public record Potential(Model model, Hamiltonian hamiltonian, int species, double from, double to)
        implements Analysis<Potential.Curve> {
    private static final MethodSupport SUPPORT = MethodSupport.constantRates("The potential");

    private static final int STEPS = 320;

    /**
     * W on a grid.
     *
     * @param counts increasing, with every equilibrium in range among them
     * @param actions NaN where W is infinite or a rate is negative, and beyond
     * @param error an estimate of the largest error in them
     */
    public record Curve(double[] counts, double[] actions, double error) {
        /** W at a count, interpolated linearly; NaN outside the grid. */
        public double at(double count) {
            int found = Arrays.binarySearch(counts, count);
            int above = -found - 1;
            if (found >= 0 || above == 0 || above == counts.length) {
                return found >= 0 ? actions[found] : Double.NaN;
            }
            double share = (count - counts[above - 1]) / (counts[above] - counts[above - 1]);
            return actions[above - 1] + share * (actions[above] - actions[above - 1]);
        }
    }

    @Override
    public String title() {
        return "Integrating the potential";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public Curve run(Monitor<Curve> monitor) {
        SUPPORT.require(model);
        Equilibria equilibria = Equilibria.of(model);
        if (equilibria.reduction().reduced().dimension() != 1
                || equilibria.reduction().link(species, 0) == 0) {
            throw new NotApplicableException("A potential is drawn along the one species that is free to change.");
        }
        if (!(from < to) || Double.isInfinite(to - from)) {
            throw new InputException("The range of the potential must run from a lower count to a higher one.");
        }
        LineAction line = new LineAction(model, hamiltonian);
        double[] counts = grid(line, equilibria);
        double anchor = equilibria
                .reference()
                .map(reference -> reference.state()[species])
                .orElse((from + to) / 2);
        double[] actions = new double[counts.length];
        int above = (int) Arrays.stream(counts).filter(count -> count < anchor).count();
        double error = Math.max(
                integrate(line, anchor, counts, above, 1, actions, monitor),
                integrate(line, anchor, counts, above - 1, -1, actions, monitor));
        double least = Arrays.stream(actions).filter(Double::isFinite).min().orElse(Double.NaN);
        if (Double.isNaN(least)) {
            throw new NotApplicableException("There is no potential here: it needs moves both up and down.");
        }
        if (equilibria.reference().isEmpty()) {
            Arrays.setAll(actions, k -> actions[k] - least);
        }
        return new Curve(counts, actions, error);
    }

    private double[] grid(LineAction line, Equilibria equilibria) {
        double direction = Math.signum(line.reduction.link(species, 0));
        double low = Math.max(from, line.state(line.limit(-direction))[species]);
        double high = Math.min(to, line.state(line.limit(direction))[species]);
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, STEPS)
                                .mapToDouble(k -> k == STEPS ? high : low + (high - low) * k / STEPS),
                        equilibria.all().stream().map(Equilibrium::state).mapToDouble(state -> state[species]))
                .filter(count -> count >= low && count <= high)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Fills in the actions from an index onwards in one direction, and returns their error. */
    private double integrate(
            LineAction line,
            double anchor,
            double[] counts,
            int first,
            int step,
            double[] actions,
            Monitor<Curve> monitor) {
        UncertainValue total = UncertainValue.exact(0);
        double error = 0;
        double last = anchor;
        for (int k = first; k >= 0 && k < counts.length; k += step) {
            monitor.check();
            if (LineAction.converged(total)) {
                total = LineAction.sum(
                        total, line.rise(line.position(species, last), line.position(species, counts[k])));
            }
            actions[k] = LineAction.converged(total) ? total.value() : Double.NaN;
            error = LineAction.converged(total) ? total.error() : error;
            last = counts[k];
        }
        return error;
    }
}
