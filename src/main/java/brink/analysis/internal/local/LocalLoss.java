package brink.analysis.internal.local;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Threshold;
import brink.model.LossCondition;
import brink.model.Model;
import brink.model.StateRole;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * A loss as the methods that start from an equilibrium need it: in the part of the model that settles, and as a level
 * for each species where it has that form.
 *
 * @param levels with −∞ for a species whose loss does not count; empty if the loss is some other condition
 */
public record LocalLoss(Model model, Optional<Threshold> levels) {
    private static final Threshold.Level NEVER = new Threshold.Level(Double.NEGATIVE_INFINITY, false);

    /** The model's own condition if it has one; otherwise the threshold of the watched species, or of all. */
    public static LocalLoss of(Model whole, Threshold threshold, List<String> watched) {
        SettlingPart part = SettlingPart.of(whole);
        boolean usable = part.model().speciesNames().containsAll(watched);
        Model model = usable ? part.model() : whole;
        if (!model.loss().isDefault()) {
            return new LocalLoss(model, levelsOf(model));
        }
        Threshold given = usable ? part.threshold(threshold) : threshold;
        List<Threshold.Level> levels = given.levels();
        IntPredicate counts = i -> watched.isEmpty()
                ? model.roles().get(i) == StateRole.POPULATION
                : watched.contains(model.speciesNames().get(i));
        if (IntStream.range(0, model.dimension()).allMatch(counts)
                || (levels.size() != 1 && levels.size() != model.dimension())) {
            return new LocalLoss(model, Optional.of(given));
        }
        return new LocalLoss(
                model,
                Optional.of(new Threshold(IntStream.range(0, model.dimension())
                        .mapToObj(i -> counts.test(i) ? levels.get(levels.size() == 1 ? 0 : i) : NEVER)
                        .toList())));
    }

    /** The least exponent by the normal law; nothing unless the loss is met when any one of some sums falls to a level. */
    public OptionalDouble gaussianAction(Gaussian law) {
        if (levels.isPresent()) {
            double[] counts = levels.get().counts(model);
            int species = law.mostAtRisk(counts);
            return OptionalDouble.of(law.exitAction(species, counts[species]));
        }
        return model.loss().linearLevels().stream()
                .mapToDouble(bound -> {
                    RealVector weights = MatrixUtils.createRealVector(bound.weights());
                    double gap = weights.dotProduct(MatrixUtils.createRealVector(law.mean())) - bound.level();
                    return gap <= 0
                            ? 0
                            : gap
                                    * gap
                                    / (2
                                            * weights.dotProduct(MatrixUtils.createRealMatrix(law.covariance())
                                                    .operate(weights)));
                })
                .min();
    }

    private static Optional<Threshold> levelsOf(Model model) {
        List<LossCondition.LinearLevel> bounds = model.loss().linearLevels();
        if (bounds.isEmpty()
                || bounds.stream().anyMatch(bound -> bound.species().isEmpty() || bound.level() < 0)) {
            return Optional.empty();
        }
        double[] counts = new double[model.dimension()];
        Arrays.fill(counts, Double.NEGATIVE_INFINITY);
        bounds.forEach(bound -> counts[bound.species().getAsInt()] =
                Math.max(counts[bound.species().getAsInt()], bound.level()));
        return Optional.of(new Threshold(Arrays.stream(counts)
                .mapToObj(count -> new Threshold.Level(count, false))
                .toList()));
    }
}
