package brink.analysis.rays.internal.prefactor;

import brink.base.UncertainValue;
import brink.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** How each event moves a loss's quantity. Close to the boundary, that is a random walk. */
final class BoundarySteps {
    private static final double ROUNDING = 1e-9;
    /** Steps with no common measure above this share of the largest are taken to have none. */
    private static final double FINEST = 1.0 / 50;

    private static final int MOST_LEVELS = 400;

    private final Model model;
    private final double[] steps;
    /** Their greatest common measure, or 0. */
    final double unit;

    BoundarySteps(Model model, double[] gradient) {
        this.model = model;
        steps = IntStream.range(0, model.eventCount())
                .mapToDouble(e -> Arrays.stream(model.equations().changedSpecies(e))
                        .mapToDouble(i -> gradient[i] * model.equations().change(e, i))
                        .sum())
                .toArray();
        double largest = Arrays.stream(steps).map(Math::abs).max().orElse(0);
        double measure = Arrays.stream(steps).map(Math::abs).reduce(0, (a, b) -> measure(a, b, ROUNDING * largest));
        unit = measure >= FINEST * largest ? measure : 0;
    }

    private static double measure(double a, double b, double tiny) {
        return b <= tiny ? a : measure(b, Math.abs(Math.IEEEremainder(a, b)), tiny);
    }

    /** The highest value that is lost, among those that steps lead to from a start. */
    double highestLost(double start, double level, boolean strict) {
        return start + unit * Math.floor((level - start) / unit + (strict ? -ROUNDING : ROUNDING));
    }

    /** The total rate of the events that raise the quantity, or with a direction of −1 lower it. */
    double rate(double[] state, int direction) {
        double[] rates = model.rates().at(state);
        return IntStream.range(0, steps.length)
                .filter(e -> direction * steps[e] > 0)
                .mapToDouble(e -> Math.max(0, rates[e]))
                .sum();
    }

    /** Whether events of one unit make up nearly all that happens to the quantity in a state. */
    boolean areSingle(double[] state) {
        double[] rates = model.rates().at(state);
        double single = IntStream.range(0, steps.length)
                .filter(e -> Math.abs(Math.abs(steps[e]) - unit) < ROUNDING * unit)
                .mapToDouble(e -> Math.max(0, rates[e]))
                .sum();
        return single > 0.9 * (rate(state, 1) + rate(state, -1));
    }

    /**
     * ln C, where C·exp(−θn) is the chance of a loss from n above the highest lost value: Cramér's constant. It is
     * the mean of exp(−θ·overshoot) for the walk that is bound for the loss.
     */
    double logOvershoot(double[] state, double theta) {
        double[] rates = tilted(state, theta);
        int[] moves = Arrays.stream(steps)
                .mapToInt(step -> (int) Math.round(step / unit))
                .toArray();
        if (Arrays.stream(moves).allMatch(move -> move >= -1)) {
            return 0;
        }
        int levels = Math.min(
                MOST_LEVELS, 20 * Arrays.stream(moves).map(Math::abs).max().orElseThrow());
        RealMatrix balance = MatrixUtils.createRealMatrix(levels, levels);
        RealVector ends = new ArrayRealVector(levels);
        for (int n = 0; n < levels; n++) {
            for (int e = 0; e < moves.length; e++) {
                int next = Math.min(levels - 1, n + moves[e]);
                balance.addToEntry(n, n, rates[e]);
                if (next >= 0) {
                    balance.addToEntry(n, next, -rates[e]);
                } else {
                    ends.addToEntry(n, rates[e] * Math.exp(theta * unit * (next + 1)));
                }
            }
        }
        var solver = new LUDecomposition(balance, Double.MIN_NORMAL).getSolver();
        return solver.isNonSingular() ? Math.log(solver.solve(ends).getEntry(levels - 1)) : Double.NaN;
    }

    /** The same from the level itself, where whole counts do not line up with it: by the mean overshoot. */
    UncertainValue roughLogOvershoot(double[] state, double theta) {
        double[] rates = tilted(state, theta);
        double first = 0;
        double second = 0;
        for (int e = 0; e < steps.length; e++) {
            first += steps[e] < 0 ? -rates[e] * steps[e] : 0;
            second += steps[e] < 0 ? rates[e] * steps[e] * steps[e] : 0;
        }
        double overshoot = first > 0 ? theta * second / (2 * first) : 0;
        return UncertainValue.approximate(-overshoot, overshoot);
    }

    private double[] tilted(double[] state, double theta) {
        double[] rates = model.rates().at(state);
        Arrays.setAll(rates, e -> Math.max(0, rates[e]) * Math.exp(-theta * steps[e]));
        return rates;
    }
}
