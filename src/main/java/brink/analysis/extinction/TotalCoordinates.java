package brink.analysis.extinction;

import brink.analysis.extinction.internal.LossRule;
import brink.model.LossCondition.LinearLevel;
import brink.numerics.backward.Coefficients;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Two species as their weighted total and the first one's share of it. The loss of the whole is then one side of a
 * rectangle, where in counts it would be a slanting line or a single corner.
 */
record TotalCoordinates(double firstWeight, double secondWeight, double level) {
    private static final double TINY = 1e-9;

    /** The coordinates, if the loss is a total of two species falling to a level, or both of them dying out. */
    static Optional<TotalCoordinates> of(LossRule rule) {
        if (!rule.isCondition() || rule.model().dimension() != 2) {
            return Optional.empty();
        }
        List<LinearLevel> parts = rule.model().loss().linearLevels();
        if (parts.size() == 1) {
            double[] weights = parts.get(0).weights();
            return Optional.of(new TotalCoordinates(
                            weights[0], weights[1], parts.get(0).level()))
                    .filter(total -> weights[0] > 0 && weights[1] > 0 && rule.isLost(new double[2]));
        }
        boolean onlyOrigin = rule.isLost(new double[2])
                && DoubleStream.iterate(TINY, count -> count < 1e15, count -> 10 * count)
                        .noneMatch(count -> rule.isLost(new double[] {count, 0})
                                || rule.isLost(new double[] {0, count})
                                || rule.isLost(new double[] {count, count}));
        return onlyOrigin ? Optional.of(new TotalCoordinates(1, 1, 0)) : Optional.empty();
    }

    double[] point(double[] counts) {
        double total = firstWeight * counts[0] + secondWeight * counts[1];
        return new double[] {total, firstWeight * counts[0] / total};
    }

    /** Turns a total and a share into counts, in place. */
    void toCounts(double[] point) {
        double total = point[0];
        point[0] = total * point[1] / firstWeight;
        point[1] = total * (1 - point[1]) / secondWeight;
    }

    /** Turns the {@link Coefficients} of the counts into those of the total and the share, by Itô's formula. */
    void transform(double total, double share, double[] values) {
        double rest = 1 - share;
        double first = firstWeight * values[Coefficients.BX];
        double second = secondWeight * values[Coefficients.BY];
        double own = firstWeight * firstWeight * values[Coefficients.AXX];
        double both = firstWeight * secondWeight * values[Coefficients.AXY];
        double other = secondWeight * secondWeight * values[Coefficients.AYY];
        values[Coefficients.AXX] = own + 2 * both + other;
        values[Coefficients.AXY] = (rest * (own + both) - share * (both + other)) / total;
        values[Coefficients.AYY] =
                (rest * rest * own - 2 * share * rest * both + share * share * other) / (total * total);
        values[Coefficients.BX] = first + second;
        values[Coefficients.BY] = (rest * first - share * second - values[Coefficients.AXY]) / total;
    }
}
