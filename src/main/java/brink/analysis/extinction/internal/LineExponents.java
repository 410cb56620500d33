package brink.analysis.extinction.internal;

import brink.model.Model;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The exponent of a fall in one species along a straight line of states, by the diffusion and by whole jumps. With one
 * free species both are those of the WKB solution (Doering, Sargsyan and Sander, "Extinction times for birth-death
 * processes"); with more they only show how far the two differ.
 */
public record LineExponents(double diffusion, double jumps) {
    private static final int POINTS = 400;
    /** Where nothing opposes the drift the slope is infinite, and this stands for it. */
    private static final double STEEPEST = 30;

    /**
     * The greatest climb on the way to a loss.
     *
     * @param lost the state at the loss
     * @param far the other end of the line
     * @param wander whether the path may first go beyond the start, as it does in the mean time but not in the chance
     *     of an early loss
     */
    public static LineExponents of(Model model, int species, double[] lost, double[] far, boolean wander) {
        double step = (far[species] - lost[species]) / POINTS;
        double start = model.start()[species];
        double[] height = new double[2];
        double[] lowest = new double[2];
        double[] climb = new double[2];
        for (int k = 0; k < POINTS; k++) {
            double share = (k + 0.5) / POINTS;
            double[] state = IntStream.range(0, lost.length)
                    .mapToDouble(i -> lost[i] + share * (far[i] - lost[i]))
                    .toArray();
            double[] slopes = slopes(model, species, state);
            for (int kind = 0; kind < 2; kind++) {
                height[kind] += slopes[kind] * step;
                lowest[kind] = state[species] <= start ? Math.min(lowest[kind], height[kind]) : lowest[kind];
                if (wander || state[species] <= start) {
                    climb[kind] = Math.max(wander ? climb[kind] : 0, height[kind] - lowest[kind]);
                }
            }
        }
        return new LineExponents(climb[0], climb[1]);
    }

    /** What whole jumps add to the diffusion's exponent. */
    public double gap() {
        return jumps - diffusion;
    }

    private static double[] slopes(Model model, int species, double[] state) {
        double drift = model.drift().at(state)[species];
        double variance = model.diffusion().at(state)[species * (state.length + 1)];
        if (!(variance > 0) || !Double.isFinite(drift)) {
            return new double[2];
        }
        double[] rates = model.rates().at(state);
        // The jump Hamiltonian over p: the diffusion's, plus each event's terms beyond the second order.
        UnivariateFunction hamiltonian = p -> {
            double sum = variance * p / 2 - drift;
            for (int e = 0; e < rates.length && p != 0; e++) {
                double x = Math.min(300, -model.equations().change(e, species) * p);
                sum += Math.max(0, rates[e]) * (Math.expm1(x) - x - x * x / 2) / p;
            }
            return sum;
        };
        double slope = 2 * drift / variance;
        double end = Math.signum(drift) * Math.min(Math.max(STEEPEST, Math.abs(slope)), 100 * Math.abs(slope));
        if (Math.abs(slope) < 1e-6 || !(hamiltonian.value(end) * drift > 0)) {
            return new double[] {slope, Math.abs(slope) < 1e-6 ? slope : end};
        }
        return new double[] {
            slope, new BrentSolver(1e-9, 1e-12, 0).solve(2000, hamiltonian, Math.min(0, end), Math.max(0, end))
        };
    }
}
