package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.phase.Equilibria;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.backward.BackwardSolution;
import brink.numerics.chain.ExitLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The answer of the backward Kolmogorov equation. */
final class DiffusionMethod {
    static final MethodSupport SUPPORT = MethodSupport.constantRates("The diffusion method");

    private static final double CAP_DEVIATIONS = 6;
    private static final double CAP_GROWTH = 1.6;
    private static final int MOST_CAPS = 10;
    /** A cap is high enough if hardly any time is spent, and hardly any loss happens, above this share of it. */
    private static final double NEAR_CAP = 0.9;

    /** Where no cap is high enough, open ones are tried at these numbers of e-folds further out. */
    private static final double[] FOLDS = {2, 4, 8, 16, 32, 64, 128};
    /** Which of those gives the risks if the mean settles at none. */
    private static final int FOLDS_FOR_RISK = 3;

    private static final double MOST_OPERATIONS = 4e9;
    /** A risk takes hundreds of solves, so short of full effort it stops at 256² cells. */
    private static final int RISK_NODES = 257 * 257;

    private static final double ROUGHEST_RISK = 1e-3;

    private final Question question;
    private final Effort effort;
    private final Reduction reduction;
    private double[] caps;
    private DiffusionDomain region;
    private double folds;
    /** With open caps, the last change in ln T or in ln of the chance of a loss; infinite if they did not settle. */
    private double openError;

    private DiffusionMethod(Question question, Effort effort) {
        Model model = question.model();
        this.question = question;
        this.effort = effort;
        if (model.dimension() > Equilibria.MAX_SPECIES) {
            throw tooMany(model.dimension());
        }
        reduction = Reduction.of(model);
        if (reduction.reduced().dimension() > 2) {
            throw tooMany(reduction.reduced().dimension());
        }
        caps = question.cap().isEmpty()
                ? CapGuesses.covering(question.rule(), CAP_DEVIATIONS)
                : IntStream.range(0, model.dimension())
                        .mapToDouble(question::cap)
                        .toArray();
        region = domain(0);
    }

    private static NotApplicableException tooMany(int species) {
        return new NotApplicableException(
                "The diffusion method takes one or two free species, and this model has " + species + ".");
    }

    static Estimate estimate(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        question.rule().requireFixed(SUPPORT);

        return CommonEstimates.alreadyLost(question, question.model().start())
                .orElseGet(() -> new DiffusionMethod(question, effort).run(progress, interim));
    }

    private Estimate run(Progress progress, Consumer<Estimate> interim) {
        progress.advise("Simulation is quicker where losses come soon, and rays where they do not.");
        double split = question.median() || !question.times().isEmpty() ? 0.5 : 1;
        if (question.cap().isEmpty()) {
            placeCaps(progress.part(0, 0.2 * split));
        }
        double operations = Math.min(MOST_OPERATIONS, effort.operations() / 4);
        BackwardSolution solution =
                solve(region, operations, progress.part(0.2 * split, split)).orElse(null);
        if (solution == null) {
            return unreachable();
        }
        UncertainValue time = solution.logMean();
        if (!(time.error() < Math.max(0.15, 0.02 * time.value()))) {
            throw new FailureException("The diffusion method did not converge on its finest mesh, "
                    + DiffusionAnswer.mesh(solution) + ".");
        }
        double fromCap = folds > 0
                ? openError
                : IntStream.range(0, region.sides())
                        .mapToDouble(side -> crowding(solution, side))
                        .sum();
        DiffusionAnswer answer = new DiffusionAnswer(question, reduction, region, solution, caps, fromCap);
        DiffusionRange range =
                DiffusionRange.of(question, region, answer.estimate(RiskCurve.EMPTY), progress.part(split, split));
        if (!question.median() && !question.detailed() && question.times().isEmpty()) {
            return range.mark(answer.estimate(RiskCurve.EMPTY));
        }
        interim.accept(range.mark(answer.estimate(RiskCurve.EMPTY)));
        RiskCurve curve = curve(solution, time, progress.part(split, 1));
        if (Double.isInfinite(openError)) {
            curve = widened(
                    curve,
                    curve(
                            solve(domain(folds / 2), operations, progress.part(1, 1))
                                    .orElseThrow(),
                            time,
                            progress.part(1, 1)));
        }
        return range.mark(answer.estimate(curve));
    }

    /** Whole individuals can die out where the diffusion only comes ever closer, so that proves nothing of them. */
    private Estimate unreachable() {
        Model model = question.model();
        boolean byEvents = IntStream.range(0, model.eventCount())
                .anyMatch(e -> Arrays.stream(question.rule().watched())
                        .anyMatch(i -> model.equations().change(e, i) < 0));
        if (byEvents) {
            throw new NotApplicableException(
                    "The diffusion cannot reach the threshold, though whole individuals may. Try one above zero, or another method.");
        }
        return CommonEstimates.never(
                question, "The diffusion cannot reach the threshold. Try one above zero, or another method.");
    }

    private RiskCurve curve(BackwardSolution solution, UncertainValue logMean, Progress progress) {
        double[] times = Arrays.stream(CommonEstimates.riskTimes(question, logMean.value()))
                .filter(time -> Double.isFinite(openError) || time <= CommonEstimates.lastTime(question))
                .toArray();
        UncertainValue logMedian = question.median() ? solution.logMedianFromMoments() : UncertainValue.UNKNOWN;
        boolean search = question.median() && !logMedian.isKnown();
        if (times.length == 0 && !search) {
            return new RiskCurve(List.of(), logMedian);
        }
        BackwardSolution source = question.detailed() || times.length == 0
                ? solution.coarsest()
                : effort.operations() < Effort.FULL.operations() ? solution.upTo(RISK_NODES) : solution;
        // Steps in time need be no more exact than the mesh.
        double tolerance = Math.max(effort.meshTolerance(), Math.min(ROUGHEST_RISK, logMean.error()));
        BackwardSolution.Law law = source.law(
                search ? RiskCurve.reaching(times, solution.beyondMedian()) : times,
                new ExitLaw.Limits(tolerance / 30, effort.riskSteps()),
                progress);
        return new RiskCurve(
                IntStream.range(0, times.length)
                        .mapToObj(k -> new Risk(times[k], law.risks().get(k)))
                        .toList(),
                search ? law.logMedian() : logMedian);
    }

    /** With room for the difference from a lower cap. */
    private static RiskCurve widened(RiskCurve curve, RiskCurve lower) {
        List<Risk> risks = IntStream.range(0, curve.risks().size())
                .mapToObj(k -> new Risk(
                        curve.risks().get(k).time(),
                        widened(
                                curve.risks().get(k).chance(),
                                lower.risks().get(k).chance())))
                .toList();
        return new RiskCurve(
                risks,
                Double.isFinite(curve.logMedian().value())
                        ? widened(curve.logMedian(), lower.logMedian())
                        : UncertainValue.UNKNOWN);
    }

    private static UncertainValue widened(UncertainValue value, UncertainValue other) {
        return value.widenedBy(Math.abs(value.value() - other.value()));
    }

    private DiffusionDomain domain(double openFolds) {
        return new DiffusionDomain(reduction, question.rule(), caps, openFolds);
    }

    private Optional<BackwardSolution> solve(DiffusionDomain domain, double operations, Progress progress) {
        return domain.equation().solve(domain.origin(), effort.meshTolerance(), operations, progress);
    }

    private void placeCaps(Progress progress) {
        boolean grows = UnlimitedGrowth.happens(question) && !reduction.removesSpecies();
        OptionalInt crowded = grows ? OptionalInt.of(question.rule().watched()[0]) : raiseCaps(progress.part(0, 0.5));
        if (crowded.isEmpty()) {
            return;
        }
        NotApplicableException refusal = CapGuesses.crowded(question.model(), crowded.getAsInt(), caps);
        caps = CapGuesses.covering(question.rule(), CAP_DEVIATIONS);
        if (reduction.removesSpecies() || !openCaps(progress.part(0.5, 1))) {
            if (reduction.removesSpecies() || question.times().isEmpty()) {
                throw refusal;
            }
            folds = FOLDS[FOLDS_FOR_RISK];
            openError = Double.POSITIVE_INFINITY;
        }
        region = domain(folds);
    }

    /** Returns a species that still presses against its cap, if one does. */
    private OptionalInt raiseCaps(Progress progress) {
        for (int round = 1; ; round++) {
            Optional<BackwardSolution> trial = solve(region, 0, progress.part(1 - 1.0 / round, 1 - 1.0 / (round + 1)));
            int[] crowded = IntStream.range(0, region.sides())
                    .filter(side -> trial.isPresent() && crowding(trial.get(), side) > effort.meshTolerance() / 10)
                    .flatMap(region::cappedBy)
                    .toArray();
            if (crowded.length == 0 || round == MOST_CAPS) {
                return Arrays.stream(crowded).findFirst();
            }
            Arrays.stream(crowded).forEach(species -> caps[species] *= CAP_GROWTH);
            region = domain(0);
        }
    }

    /** Moves open caps out until the answer settles, and returns whether it did. */
    private boolean openCaps(Progress progress) {
        boolean grows = UnlimitedGrowth.path(question.rule()).isPresent();
        BackwardSolution last = null;
        for (int round = 0; round < FOLDS.length; round++) {
            folds = FOLDS[round];
            BackwardSolution trial = solve(
                            domain(folds),
                            0,
                            progress.part((double) round / FOLDS.length, (round + 1.0) / FOLDS.length))
                    .orElse(null);
            if (trial == null) {
                return true;
            }
            if (last != null) {
                openError = Math.max(
                        change(trial.logMean(), last.logMean()), change(trial.logLeaving(), last.logLeaving()));
                // Unless every watched species grows, a path that passes one cap may still end in a loss.
                if (openError <= effort.meshTolerance() && (grows || trial.isCertain())) {
                    return true;
                }
            }
            last = trial;
        }
        return false;
    }

    /** What the meshes' own errors do not account for. */
    private static double change(UncertainValue now, UncertainValue before) {
        return Math.max(0, Math.abs(now.value() - before.value()) - Math.min(0.01, now.error() + before.error()));
    }

    private double crowding(BackwardSolution solution, int side) {
        if (region.cappedAt(side) == DiffusionDomain.NO_SPECIES
                || !question.cap().isEmpty()) {
            return 0;
        }
        double far = region.position(side ^ 1);
        return solution.finest().shareNear(side, (1 - NEAR_CAP) * Math.abs(region.position(side) - far));
    }
}
