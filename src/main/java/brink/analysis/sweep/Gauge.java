package brink.analysis.sweep;

import brink.analysis.Monitor;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.RayExit;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A measure, and how to take it.
 *
 * @param species the one whose variance, or chance of being lost first, is wanted
 * @param horizon of the risk, or the time at which a simulated variance is taken; 0 if there is none
 */
public record Gauge(Measure measure, Method method, Threshold threshold, int species, double horizon, Effort effort) {
    public Gauge {
        if (!measure.methods().contains(method)) {
            throw new InputException("The measure " + measure.id() + " comes from the method "
                    + measure.methods().stream().map(Method::id).collect(Collectors.joining(" or ")) + ", not "
                    + method.id() + ".");
        }
        if (measure == Measure.RISK && !(horizon > 0)) {
            throw new InputException("A risk needs a horizon: the time by which a loss counts.");
        }
        // What a measure ignores must not make two equal sweeps look different.
        species = measure == Measure.FIRST_LOST || measure == Measure.VARIANCE ? species : 0;
        horizon = measure == Measure.RISK || (measure == Measure.VARIANCE && method == Method.SIMULATION) ? horizon : 0;
        effort = method == Method.SIMULATION ? effort : effort.withSeed(1).withRuns(1);
    }

    /** The measure of one model. What goes wrong becomes the cell's reason. */
    public Cell read(Model model, Progress progress) {
        try {
            Cell cell = switch (measure) {
                case XI -> xi(model);
                case ACTION -> action(model, progress);
                case EIGENVALUE -> eigenvalue(model);
                case VARIANCE -> CountVariances.of(this, model, progress);
                case LOG_MEAN_TIME, RISK, FIRST_LOST -> extinction(model, progress);
            };
            return cell.hasValue() && !Double.isFinite(cell.value()) ? Cell.failed("It has no finite value.") : cell;
        } catch (BrinkException e) {
            return Cell.failed(e.getMessage());
        }
    }

    /** What the values are, for an axis. */
    public String quantity(Model model) {
        return switch (measure) {
            case XI -> "ξ";
            case ACTION -> "Exit action W";
            case LOG_MEAN_TIME -> "ln T";
            case RISK -> "Risk of a loss by time " + Numbers.significant(horizon, 6);
            case FIRST_LOST -> "Probability that " + model.symbol(species) + " is lost first";
            case EIGENVALUE -> "Leading eigenvalue (real part)";
            case VARIANCE -> "Variance of " + model.symbol(species);
        };
    }

    /** The quantity with its method, for a title. */
    public String title(Model model) {
        return switch (measure) {
            case XI, ACTION -> measure.label();
            case EIGENVALUE -> quantity(model);
            default -> quantity(model) + " (" + (method == Method.GAUSSIAN ? method.label() : method.id()) + ")";
        };
    }

    private Cell xi(Model model) {
        Gaussian law = Gaussian.of(model);
        double[] levels = threshold.counts(model);
        int species = law.mostAtRisk(levels);
        return Cell.of(law.exitAction(species, levels[species]), 0);
    }

    private Cell action(Model model, Progress progress) {
        List<RayExit> exits = new ExitRays(model, effort.hamiltonian(), threshold).run(Monitor.of(progress));
        return RayExit.likeliest(exits)
                .flatMap(RayExit::ray)
                .map(ray -> Cell.of(ray.action(), ray.error()))
                .orElseGet(() -> Cell.failed(exits.stream()
                        .map(RayExit::failure)
                        .collect(Collectors.joining(" "))
                        .strip()));
    }

    private static Cell eigenvalue(Model model) {
        List<Equilibrium> all = Equilibria.of(model).all();
        if (all.isEmpty() || all.get(0).eigenvalues().isEmpty()) {
            return Cell.failed("No equilibrium with a finite Jacobian was found.");
        }
        return Cell.of(all.get(0).eigenvalues().get(0).getReal(), 0);
    }

    private Cell extinction(Model model, Progress progress) {
        Question question = Question.of(model, threshold);
        if (measure == Measure.RISK) {
            Estimate estimate =
                    method.estimate(question.withTimes(List.of(horizon)), effort.withCutoff(horizon), progress);
            return estimate.risks().isEmpty()
                    ? missing(estimate)
                    : cell(estimate.risks().get(0).chance(), estimate);
        }
        Estimate estimate = method.estimate(question, effort, progress);
        if (measure == Measure.FIRST_LOST) {
            return estimate.losses().isEmpty() || estimate.kind() == Estimate.Kind.AT_LEAST
                    ? missing(estimate)
                    : cell(estimate.losses().get(species).chance(), estimate);
        }
        return estimate.kind() == Estimate.Kind.MEAN ? cell(estimate.logTime(), estimate) : missing(estimate);
    }

    private static Cell cell(UncertainValue value, Estimate estimate) {
        return value.isKnown() ? Cell.of(value.value(), value.error()) : missing(estimate);
    }

    private static Cell missing(Estimate estimate) {
        return Cell.failed(
                switch (estimate.kind()) {
                    case CONDITIONAL -> "A loss is not certain, so the mean time is infinite.";
                    case AT_LEAST -> "Some simulated runs were cut off before a loss.";
                    default -> estimate.note().isBlank() ? "The method gives no value here." : estimate.note();
                });
    }
}
