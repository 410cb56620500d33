package brink.analysis.landscape.internal.grid;

import brink.model.Model;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One weighted sum of the two counts that changes far more slowly than the rest. Likely paths then keep to a valley
 * that is narrower than a cell, and a grid overcharges them without limit. But the action tends to a limit as the gap
 * widens, so a grid is given the slow motion sped up, drift and noise alike, until it can resolve the valley. The gap
 * that remains grows as the square of the grid's size, so that its effect shrinks with the grid's own error, and the
 * difference between two grids measures both. Equilibria stay where they are.
 *
 * @param weights of the slow sum
 * @param direction in which the state moves as that sum grows by 1
 * @param ratio of the fast rate to the slow
 */
public record TimeScaleGap(double[] weights, double[] direction, double ratio) {
    public static final TimeScaleGap NONE = new TimeScaleGap(new double[2], new double[2], 1);

    /** A grid resolves a ratio that is the square of its size over this. */
    private static final double NODES = 12;

    /** Narrower gaps are left to the grid. */
    private static final double LEAST = 200;

    /** The widest gap round a stable state with both species. */
    public static TimeScaleGap near(Model model, double[] state) {
        Stream<double[]> acrossEvents = IntStream.range(0, model.eventCount())
                .mapToObj(e -> new double[] {
                    model.equations().change(e, 1), -model.equations().change(e, 0)
                })
                .filter(weights -> weights[0] * weights[1] != 0);
        return Stream.concat(Stream.of(new double[] {1, 0}, new double[] {0, 1}), acrossEvents)
                .map(weights -> along(model, state, weights))
                .filter(gap -> gap.ratio > LEAST && Double.isFinite(gap.ratio + gap.direction[0] + gap.direction[1]))
                .max(Comparator.comparingDouble(TimeScaleGap::ratio))
                .orElse(NONE);
    }

    private static TimeScaleGap along(Model model, double[] state, double[] weights) {
        double[] j = model.jacobian().at(state);
        double size = Math.abs(weights[0] * state[0]) + Math.abs(weights[1] * state[1]);
        double slow = 0;
        // Away from the state too, since a rate may vanish there by chance.
        for (double factor : new double[] {1, 0.7}) {
            double[] at = model.jacobian().at(factor * state[0], factor * factor * state[1]);
            for (int c = 0; c < 2; c++) {
                slow += Math.abs((weights[0] * at[c] + weights[1] * at[2 + c]) * state[c]) / (2 * size);
            }
        }
        // A slow species is sped up by itself, which keeps the axes as they are; a sum moves along the valley.
        int fast = Math.abs(j[0]) > Math.abs(j[3]) ? 0 : 2;
        double[] valley = weights[0] * weights[1] == 0 ? weights : new double[] {j[fast + 1], -j[fast]};
        double length = weights[0] * valley[0] + weights[1] * valley[1];
        return new TimeScaleGap(weights, new double[] {valley[0] / length, valley[1] / length}, -(j[0] + j[3]) / slow);
    }

    /** How many times the slow motion is sped up for a grid. */
    public double speedUp(int size) {
        return Math.max(1, ratio / Math.pow(size / NODES, 2));
    }

    /** Speeds up a drift, or a column of its Jacobian, whose entries lie at two places in an array. */
    public void narrowDrift(double speedUp, double[] terms, int first, int second) {
        double more = (speedUp - 1) * (weights[0] * terms[first] + weights[1] * terms[second]);
        terms[first] += more * direction[0];
        terms[second] += more * direction[1];
    }

    /** Speeds up a diffusion matrix, which starts at an offset. */
    public void narrowNoise(double speedUp, double[] terms, int offset) {
        double gain = Math.sqrt(speedUp);
        narrowDrift(gain, terms, offset, offset + 1);
        narrowDrift(gain, terms, offset + 2, offset + 3);
        narrowDrift(gain, terms, offset, offset + 2);
        narrowDrift(gain, terms, offset + 1, offset + 3);
    }
}
