package brink.analysis.sweep;

import brink.analysis.Monitor;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.internal.local.LocalLoss;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayExit;
import brink.analysis.stages.StageAnalysis;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * A measure, and how to take it.
 *
 * @param species the one whose variance, or chance of being lost first, is wanted
 * @param horizon of the risk, or the time at which a simulated variance is taken; 0 if there is none
 * @param threshold of a loss, unless the model has a condition of its own
 * @param watched the species whose loss counts; empty for all
 * @param automatic whether other methods stand in for a time or a risk that this one cannot reach
 */
public record Gauge(
        Measure measure,
        Method method,
        Threshold threshold,
        int species,
        double horizon,
        Effort effort,
        List<String> watched,
        boolean automatic) {
    static final String CUT_OFF = "Some simulated runs were cut off before a loss.";

    private static final int FEWEST_RUNS = 100;

    public Gauge {
        watched = List.copyOf(watched);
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
        automatic &= method != Method.DIFFUSION && measure.methods().contains(Method.ASYMPTOTIC);
        effort = automatic || isSampled(method) ? effort : effort.withSeed(1).withRuns(1);
    }

    /** With no method standing in. */
    public Gauge(
            Measure measure,
            Method method,
            Threshold threshold,
            int species,
            double horizon,
            Effort effort,
            List<String> watched) {
        this(measure, method, threshold, species, horizon, effort, watched, false);
    }

    private static boolean isSampled(Method method) {
        return method == Method.SIMULATION || method == Method.SPLITTING;
    }

    /** With every species watched. */
    public Gauge(Measure measure, Method method, Threshold threshold, int species, double horizon, Effort effort) {
        this(measure, method, threshold, species, horizon, effort, List.of());
    }

    /** A cell's value with the kind of error that this method gives it. */
    public UncertainValue uncertain(Cell cell) {
        return new UncertainValue(
                cell.value(),
                cell.error(),
                errorKind(
                        cell.standIn().isEmpty()
                                ? method
                                : Method.valueOf(cell.standIn().toUpperCase(Locale.ROOT))));
    }

    /** What the cells' errors are. */
    public UncertainValue.Kind errorKind() {
        return errorKind(method);
    }

    private static UncertainValue.Kind errorKind(Method method) {
        return isSampled(method)
                ? UncertainValue.Kind.SAMPLING
                : method == Method.ASYMPTOTIC ? UncertainValue.Kind.APPROXIMATION : UncertainValue.Kind.NUMERICAL;
    }

    /** Whether the values depend on what counts as a loss. */
    public boolean speaksOfLoss() {
        return measure != Measure.EIGENVALUE && !(measure == Measure.VARIANCE && method == Method.GAUSSIAN);
    }

    /** The measure of one model. What goes wrong becomes the cell's reason. */
    public Cell read(Model model, Progress progress) {
        if (automatic) {
            return new StandInMethods(
                            this,
                            other -> new Gauge(measure, other, threshold, species, horizon, effort, watched)
                                    .read(model, progress))
                    .best(model);
        }
        try {
            Cell cell = switch (measure) {
                case XI -> xi(model);
                case ACTION -> action(model, progress);
                case EIGENVALUE -> eigenvalue(model, progress);
                case VARIANCE -> CountVariances.of(this, model, progress);
                case LOG_MEAN_TIME, MEDIAN_TIME, RISK, FIRST_LOST -> extinction(model, progress);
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
            case MEDIAN_TIME -> model.timeLabel("Median time to a loss");
            case RISK -> "Risk of a loss by time " + Numbers.significant(horizon, 6);
            case FIRST_LOST -> "Probability that " + model.symbol(species) + " is lost first";
            case EIGENVALUE ->
                model.has(ModelFeature.STAGE_MATRIX) ? "λ of the mean matrix" : "Leading eigenvalue (real part)";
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
        LocalLoss loss = LocalLoss.of(model, threshold, watched);
        OptionalDouble action = loss.gaussianAction(DrivenEquilibrium.law(loss.model()));
        return action.isPresent()
                ? Cell.of(action.getAsDouble(), 0)
                : Cell.failed(
                        "ξ needs a loss that is a level of a count or of a sum. The exit action takes any condition.");
    }

    private Cell action(Model model, Progress progress) {
        LocalLoss loss = LocalLoss.of(model, threshold, watched);
        if (loss.levels().isEmpty()) {
            Ray ray = new LossRay(loss.model(), effort.hamiltonian()).run(Monitor.of(progress));
            return Cell.of(ray.action(), ray.error());
        }
        List<RayExit> exits =
                new ExitRays(loss.model(), effort.hamiltonian(), loss.levels().get()).run(Monitor.of(progress));
        return RayExit.likeliest(exits)
                .flatMap(RayExit::ray)
                .map(ray -> Cell.of(ray.action(), ray.error()))
                .orElseGet(() -> Cell.failed(exits.stream()
                        .map(RayExit::failure)
                        .collect(Collectors.joining(" "))
                        .strip()));
    }

    private static Cell eigenvalue(Model model, Progress progress) {
        if (model.has(ModelFeature.STAGE_MATRIX)) {
            return Cell.of(
                    StageAnalysis.of(model).run(Monitor.of(progress)).growth().lambda(), 0);
        }
        List<Equilibrium> all = Equilibria.of(SettlingPart.of(model).model()).all();
        if (all.isEmpty() || all.get(0).eigenvalues().isEmpty()) {
            return Cell.failed("No equilibrium with a finite Jacobian was found.");
        }
        return Cell.of(all.get(0).eigenvalues().get(0).getReal(), 0);
    }

    private Cell extinction(Model model, Progress progress) {
        Question question = question(model);
        if (measure == Measure.MEDIAN_TIME) {
            return median(
                    method.estimate(question.withMedian(true), effort, progress).corrected());
        }
        if (measure == Measure.RISK) {
            requireAffordable(model);
            Estimate estimate =
                    method.estimate(question.withTimes(List.of(horizon)), effort.withCutoff(horizon), progress);
            return estimate.risks().isEmpty()
                    ? missing(estimate)
                    : cell(withBias(estimate.risks().get(0).chance(), estimate.logCorrection()), estimate);
        }
        Estimate estimate = method.estimate(question, effort, progress);
        if (measure == Measure.FIRST_LOST) {
            return estimate.losses().isEmpty() || estimate.kind() == Estimate.Kind.AT_LEAST
                    ? missing(estimate)
                    : cell(
                            estimate.losses().stream()
                                    .filter(loss -> loss.species() == species)
                                    .map(Estimate.Loss::chance)
                                    .findFirst()
                                    .orElse(UncertainValue.exact(0)),
                            estimate);
        }
        return estimate.kind() == Estimate.Kind.MEAN
                ? cell(estimate.corrected().logTime(), estimate)
                : missing(estimate);
    }

    /** Trial runs of many patches take seconds in every cell, so their cost is judged from the rates at the start. */
    private void requireAffordable(Model model) {
        if (method == Method.SIMULATION && model.dimension() > Equilibria.MAX_SPECIES) {
            double events = Arrays.stream(model.rates().at(model.start())).sum() * horizon;
            double shortfall = FEWEST_RUNS * events / effort.sample().events();
            if (shortfall > 1) {
                throw new NotApplicableException("One run to the horizon has about " + Numbers.significant(events, 1)
                        + " events, too many to repeat in every cell. Multiply the effort by "
                        + Numbers.significant(Math.ceil(2 * shortfall), 1)
                        + ", shorten the horizon, or compare a few scenarios in the Viability view.");
            }
        }
    }

    Question question(Model model) {
        return Question.of(model, threshold).withWatched(watched);
    }

    /** Where the diffusion's times are out by a factor, a risk may be too. */
    private static UncertainValue withBias(UncertainValue risk, double logFactor) {
        return logFactor == 0
                ? risk
                : risk.widenedBy(Math.abs(
                        Math.min(1, risk.value() * Math.exp(-logFactor - Math.signum(logFactor))) - risk.value()));
    }

    private static Cell median(Estimate estimate) {
        UncertainValue log = estimate.logMedian();
        if (log.value() == Double.POSITIVE_INFINITY) {
            return Cell.failed("The risk never reaches a half, so there is no median.");
        }
        double median = Math.exp(log.value());
        return Double.isNaN(median) ? missing(estimate) : Cell.of(median, median * Math.expm1(log.error()));
    }

    private static Cell cell(UncertainValue value, Estimate estimate) {
        return value.isKnown() ? Cell.of(value.value(), value.error()) : missing(estimate);
    }

    private static Cell missing(Estimate estimate) {
        return Cell.failed(
                switch (estimate.kind()) {
                    case CONDITIONAL -> "A loss is not certain, so the mean time is infinite.";
                    case AT_LEAST ->
                        estimate.logTime().kind() == UncertainValue.Kind.SAMPLING
                                        || estimate.note().isBlank()
                                ? CUT_OFF
                                : estimate.note();
                    default -> estimate.note().isBlank() ? "The method gives no value here." : estimate.note();
                });
    }
}
