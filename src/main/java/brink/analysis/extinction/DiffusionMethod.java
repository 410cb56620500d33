package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Profile;
import brink.analysis.extinction.Detail.Surface;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.backward.BackwardEquation;
import brink.numerics.backward.BackwardSolution;
import brink.numerics.backward.MeshSolution;
import brink.numerics.chain.ExitLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    private static final double MOST_OPERATIONS = 4e9;

    /** A risk takes hundreds of solves, so short of full effort it stops at 256² cells. */
    private static final int RISK_NODES = 257 * 257;

    private static final double ROUGHEST_RISK = 1e-3;

    private final Question question;
    private final Effort effort;
    private final Reduction reduction;
    private final double[] caps;
    private DiffusionDomain region;

    private DiffusionMethod(Question question, Effort effort) {
        Model model = question.model();
        this.question = question;
        this.effort = effort;
        reduction = Reduction.of(model);
        if (reduction.reduced().dimension() > 2) {
            throw new NotApplicableException("The diffusion method takes one or two free species, and this model has "
                    + reduction.reduced().dimension() + ".");
        }
        caps = question.cap().isEmpty()
                ? CapGuesses.guess(model, CAP_DEVIATIONS)
                : IntStream.range(0, model.dimension())
                        .mapToDouble(question::cap)
                        .toArray();
        region = new DiffusionDomain(reduction, question.levels(), caps);
    }

    static Estimate estimate(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        double[] levels = question.levels();
        SUPPORT.require(question.model());
        return CommonEstimates.alreadyLost(question, question.model().start(), levels)
                .orElseGet(() -> new DiffusionMethod(question, effort).run(progress, interim));
    }

    private Estimate run(Progress progress, Consumer<Estimate> interim) {
        double split = question.detailed() || !question.times().isEmpty() ? 0.5 : 1;
        if (question.cap().isEmpty()) {
            raiseCaps(progress.part(0, 0.2 * split));
        }
        double operations = Math.min(MOST_OPERATIONS, effort.operations() / 4);
        BackwardSolution solution =
                solve(operations, progress.part(0.2 * split, split)).orElse(null);
        if (solution == null) {
            return CommonEstimates.never(
                    question, "The diffusion cannot reach the threshold. Try one above zero, or another method.");
        }
        UncertainValue time = solution.logMean();
        if (!(time.error() < Math.max(0.15, 0.02 * time.value()))) {
            throw new FailureException(
                    "The diffusion method did not converge on its finest mesh, " + mesh(solution) + ".");
        }
        double[] times = CommonEstimates.riskTimes(question, time.value());
        List<Risk> curve = new ArrayList<>();
        if (times.length > 0) {
            interim.accept(estimate(solution, curve));
            BackwardSolution source = question.detailed()
                    ? solution.coarsest()
                    : effort.operations() < Effort.FULL.operations() ? solution.upTo(RISK_NODES) : solution;
            // Steps in time need be no more exact than the mesh.
            double tolerance = Math.max(effort.meshTolerance(), Math.min(ROUGHEST_RISK, time.error()));
            ExitLaw.Limits limits = new ExitLaw.Limits(tolerance / 30, effort.riskSteps());
            List<UncertainValue> risks = source.riskBy(times, limits, progress.part(split, 1));
            IntStream.range(0, times.length).forEach(k -> curve.add(new Risk(times[k], risks.get(k))));
        }
        return estimate(solution, List.copyOf(curve));
    }

    private Optional<BackwardSolution> solve(double operations, Progress progress) {
        return new BackwardEquation(region.axes(), region.coefficients())
                .solve(region.start(), effort.meshTolerance(), operations, progress);
    }

    private void raiseCaps(Progress progress) {
        for (int round = 1; ; round++) {
            Optional<BackwardSolution> trial = solve(0, progress.part(1 - 1.0 / round, 1 - 1.0 / (round + 1)));
            int[] crowded = IntStream.range(0, region.sides())
                    .filter(side -> trial.isPresent() && crowding(trial.get(), side) > effort.meshTolerance() / 10)
                    .map(region::cappedAt)
                    .toArray();
            if (crowded.length == 0) {
                return;
            }
            if (round == MOST_CAPS) {
                throw CapGuesses.crowded(question.model(), crowded[0], caps);
            }
            Arrays.stream(crowded).forEach(species -> caps[species] *= CAP_GROWTH);
            region = new DiffusionDomain(reduction, question.levels(), caps);
        }
    }

    private double crowding(BackwardSolution solution, int side) {
        if (region.cappedAt(side) == DiffusionDomain.NO_SPECIES
                || !question.cap().isEmpty()) {
            return 0;
        }
        double far = region.position(side ^ 1);
        return solution.finest().shareNear(side, (1 - NEAR_CAP) * Math.abs(region.position(side) - far));
    }

    private Estimate estimate(BackwardSolution solution, List<Risk> curve) {
        double fromCap = IntStream.range(0, region.sides())
                .mapToDouble(side -> crowding(solution, side))
                .sum();
        UncertainValue time = solution.logMean();
        List<Loss> losses = IntStream.range(0, caps.length)
                .mapToObj(species -> loss(solution, species))
                .toList();
        double total =
                losses.stream().mapToDouble(loss -> loss.chance().value()).sum();
        String cap =
                IntStream.range(0, region.sides()).anyMatch(side -> region.cappedAt(side) != DiffusionDomain.NO_SPECIES)
                                && !question.cap().isEmpty()
                        ? ", cap " + Numbers.point(caps, 4)
                        : "";
        return new EstimateBuilder(
                        solution.isCertain() ? Kind.MEAN : Kind.CONDITIONAL,
                        time.widenedBy(fromCap),
                        mesh(solution) + cap)
                .logSpread(solution.logSpread().widenedBy(fromCap))
                .chanceEver(
                        solution.isCertain()
                                ? UncertainValue.exact(1)
                                : UncertainValue.numerical(Math.min(1, total), solution.error()))
                .losses(losses)
                .risks(CommonEstimates.asked(question, curve))
                .note(
                        question.model().eventCount() == 0
                                ? ""
                                : "Counts are treated as continuous; the ± is the error of the mesh alone.")
                .note(CommonEstimates.riskNote(curve))
                .detail(question.detailed() ? detail(solution.finest(), curve) : null)
                .build();
    }

    private Loss loss(BackwardSolution solution, int species) {
        for (int side = 0; side < region.sides(); side++) {
            if (region.lostAt(side) == species) {
                double[] point = new double[region.sides() / 2];
                Arrays.fill(point, solution.meanPosition(side).value());
                point[side / 2] = region.position(side);
                List<Double> state = Arrays.stream(point).allMatch(Double::isFinite)
                        ? CommonEstimates.list(reduction.lift(point))
                        : List.of();
                return new Loss(species, solution.chance(side), state, Double.NaN);
            }
        }
        return new Loss(species, UncertainValue.numerical(0, 0), List.of(), Double.NaN);
    }

    private Detail detail(MeshSolution mesh, List<Risk> curve) {
        int[] kept = reduction.kept();
        List<Profile> profiles = IntStream.range(0, kept.length == 2 ? region.sides() : 0)
                .filter(side -> region.lostAt(side) != DiffusionDomain.NO_SPECIES)
                .mapToObj(side -> new Profile(
                        region.lostAt(side), kept[1 - side / 2], mesh.nodes(1 - side / 2), mesh.exitDensity(side)))
                .toList();
        int second = kept.length == 2 ? kept[1] : -1;
        return new Detail(curve, profiles, new Surface(kept[0], second, mesh.nodes(0), mesh.nodes(1), mesh.logTimes()));
    }

    private static String mesh(BackwardSolution solution) {
        int cells = solution.finest().nodes(0).length - 1;
        return cells + (solution.finest().nodes(1).length > 1 ? "² cells" : " cells");
    }
}
