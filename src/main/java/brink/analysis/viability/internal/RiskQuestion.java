package brink.analysis.viability.internal;

import brink.analysis.simulation.internal.run.TimeGrid;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.LossCondition.FallingQuantity;
import brink.model.LossCondition.LinearLevel;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Operator;
import brink.model.expr.Printer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The chance of a model's loss as time goes on.
 *
 * @param checkpoints further times by which the risk is wanted, which may lie beyond the horizon
 */
public record RiskQuestion(Model model, double horizon, List<Double> checkpoints) {
    public static final double DEFAULT_HORIZON = 100;

    private static final double LONGEST_HORIZON = 1e12;
    private static final int INTERVALS = 100;
    private static final int MOST_YEARS = 250;

    public RiskQuestion {
        if (!(horizon > 0 && horizon <= LONGEST_HORIZON)) {
            throw new InputException(
                    "The horizon must be above 0 and at most 1e12, not " + Numbers.significant(horizon, 6) + ".");
        }
        checkpoints = List.copyOf(checkpoints);
    }

    public static RiskQuestion of(Model model, double horizon) {
        return new RiskQuestion(model, horizon, List.of());
    }

    public RiskQuestion withModel(Model other) {
        return new RiskQuestion(other, horizon, checkpoints);
    }

    /** The times of the curves, from 0 to the horizon: every year for a matrix. */
    public double[] grid() {
        double step = model.has(ModelFeature.STAGE_MATRIX)
                ? (horizon <= MOST_YEARS ? 1 : Math.ceil(horizon / INTERVALS))
                : horizon / INTERVALS;
        int steps = (int) Math.max(1, Math.ceil(horizon / step - 1e-9));
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> k == steps ? horizon : TimeGrid.tidy(k * step))
                .toArray();
    }

    /** The grid and the checkpoints, ascending. */
    public double[] times() {
        return DoubleStream.concat(DoubleStream.of(grid()), checkpoints.stream().mapToDouble(time -> time))
                .sorted()
                .distinct()
                .toArray();
    }

    double end() {
        return checkpoints.stream().reduce(horizon, Math::max);
    }

    /** What is followed as the abundance: the quantity whose fall is the loss, or else all the populations together. */
    public Expr abundance() {
        return model.loss().fallingQuantity().map(FallingQuantity::quantity).orElseGet(() -> sum(model.populations()));
    }

    /** The abundance at which the loss comes, if it is a fall in that. */
    public OptionalDouble level() {
        return model.loss().fallingQuantity().stream()
                .mapToDouble(FallingQuantity::level)
                .findFirst();
    }

    /** The abundance in words, for an axis. */
    public String abundanceName() {
        Expr abundance = abundance();
        if (abundance instanceof Expr.Variable variable) {
            return model.label(variable.index());
        }
        if (abundance instanceof Expr.Binary binary && binary.operator().isCall()) {
            return binary.operator() == Operator.MIN ? "Smallest population" : "Largest population";
        }
        List<LinearLevel> levels = model.loss().linearLevels();
        boolean whole = level().isEmpty()
                || (levels.size() == 1
                        && IntStream.of(model.populations())
                                .allMatch(i -> levels.get(0).weights()[i] == 1));
        String written = whole ? "" : Printer.PRETTY.print(abundance);
        return whole ? "Whole population" : written.length() <= 45 ? written : "Abundance that the loss counts";
    }

    /** Joined by halves, so that the tree stays shallow. */
    private Expr sum(int[] species) {
        int half = species.length / 2;
        return half == 0
                ? model.equations().states().get(species[0])
                : Algebra.add(
                        sum(Arrays.copyOf(species, half)), sum(Arrays.copyOfRange(species, half, species.length)));
    }
}
