package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The likelihood of a model of events, with every individual counted for, by the master equation. */
public final class MasterLikelihood implements Likelihood {
    public static final MethodSupport SUPPORT =
            MethodSupport.of("The master equation").advising("Use the particle filter.");

    /** The chance below which a state is dropped during a search. */
    private static final double NEGLIGIBLE = 1e-10;
    /** In updates of a state, which take about a nanosecond each. */
    private static final long MOST_WORK = 20_000_000_000L;

    private static final long COSTLY_WORK = 1_000_000;

    private final FitProblem problem;
    private final LatticeAxes axes;
    private final long typicalWork;

    private record Pass(double log, long work, double leastShare, LatticeFilter first) {}

    private MasterLikelihood(FitProblem problem, LatticeAxes axes, long typicalWork) {
        this.problem = problem;
        this.axes = axes;
        this.typicalWork = typicalWork;
    }

    /** The likelihood, whatever it costs, or a refusal. {@code typical} is a set of values near the best. */
    public static MasterLikelihood of(FitProblem problem, double[] typical, Progress progress) {
        return within(problem, typical, MOST_WORK / 10, progress)
                .orElseThrow(() ->
                        new NotApplicableException(String.valueOf(new LatticeLaw.TooLargeException().getMessage())));
    }

    /** The likelihood, unless one value takes more than so many updates of a state. */
    public static Optional<MasterLikelihood> within(
            FitProblem problem, double[] typical, long work, Progress progress) {
        SUPPORT.require(problem.question().model());
        LatticeAxes axes = LatticeAxes.of(problem);
        if (axes.size() == 0) {
            throw new NotApplicableException("The master equation needs events that change a population.");
        }
        requireWholeCounts(problem);
        try {
            Pass pilot = new MasterLikelihood(problem, axes, 0).pass(typical, NEGLIGIBLE, work, null, progress);
            return Optional.of(new MasterLikelihood(problem, axes, pilot.work()));
        } catch (LatticeLaw.TooLargeException tooLarge) {
            return Optional.empty();
        }
    }

    private static void requireWholeCounts(FitProblem problem) {
        for (int series = 0; series < problem.seriesCount(); series++) {
            for (int census = 0; census < problem.censusCount(series); census++) {
                for (int k = 0; k < problem.observed().size(); k++) {
                    if (problem.law(k) == ObservationLaw.EXACT
                            && problem.species(k) >= 0
                            && problem.count(series, census, k) % 1 > 0) {
                        throw problem.impossible(
                                series, census, "Its events move whole individuals. Allow for counting error.");
                    }
                }
            }
        }
    }

    @Override
    public boolean isCostly() {
        return typicalWork > COSTLY_WORK;
    }

    @Override
    public boolean isOnSpike(double[] theta) {
        return IntStream.range(0, problem.observed().size())
                .filter(k -> problem.errorIndex(k) >= 0 && !problem.law(k).needsWholeCounts())
                .anyMatch(k -> {
                    String name = problem.question().observations().get(k).name();
                    double typical = problem.question().series().stream()
                            .flatMap(series -> series.counts().getOrDefault(name, List.of()).stream())
                            .filter(count -> !count.isNaN())
                            .mapToDouble(count -> count)
                            .average()
                            .orElse(1);
                    return CountDensity.variance(problem.law(k), typical, problem.error(theta, k)) < 0.25;
                });
    }

    @Override
    public double logAt(double[] theta, Progress progress) {
        try {
            return careful(theta, Math.min(MOST_WORK, 20 * typicalWork + 20 * COSTLY_WORK), progress)
                    .log();
        } catch (BrinkException impossible) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** Keeps more of the tails if a count lies in them. */
    private Pass careful(double[] theta, long budget, Progress progress) {
        Pass pass = pass(theta, NEGLIGIBLE, budget, null, progress);
        return pass.leastShare() > 1e4 * NEGLIGIBLE ? pass : pass(theta, 1e-40, budget, null, progress);
    }

    private Pass pass(
            double[] theta, double negligible, long budget, @Nullable CountRecorder recorder, Progress progress) {
        double log = 0;
        long work = 0;
        double leastShare = 1;
        List<LatticeFilter> first = new ArrayList<>();
        for (int series = 0; series < problem.seriesCount() && Double.isFinite(log); series++) {
            LatticeFilter filter = new LatticeFilter(problem, axes, theta, series, negligible, budget - work, progress);
            log += filter.run(recorder);
            work += filter.work();
            leastShare = Math.min(leastShare, filter.leastShare());
            if (series == 0) {
                first.add(filter);
            }
        }
        return new Pass(log, work, leastShare, first.get(0));
    }

    @Override
    public Evaluation evaluate(double[] theta, Progress progress) {
        double[] cuts = {1e-13, 1e-16, 1e-30, 1e-70, 1e-180};
        double before = pass(theta, cuts[0], MOST_WORK, null, progress).log();
        for (int i = 1; ; i++) {
            boolean lastTry = i == cuts.length - 1;
            CountRecorder recorder = new CountRecorder(problem, theta);
            Pass pass = pass(theta, cuts[i], MOST_WORK, lastTry || Double.isFinite(before) ? recorder : null, progress);
            double error = Math.abs(pass.log() - before);
            if (error < 1e-5 || lastTry) {
                pass.first().checkRates();
                List<Double> likeliest = Collections.max(
                                pass.first().lastStates().entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                double rounding = problem.first() == FirstCount.STATIONARY ? 1e-5 : 1e-9;
                return recorder.evaluation(
                        UncertainValue.numerical(pass.log(), Double.isFinite(error) ? error + rounding : Double.NaN),
                        likeliest,
                        List.of());
            }
            before = pass.log();
        }
    }

    @Override
    public LastState lastState(double[] theta, Progress progress) {
        Map<List<Double>, Double> states =
                careful(theta, MOST_WORK, progress).first().lastStates();
        return random -> {
            double left = random.nextDouble();
            List<Double> drawn = List.of();
            for (Map.Entry<List<Double>, Double> entry : states.entrySet()) {
                drawn = entry.getKey();
                left -= entry.getValue();
                if (left < 0) {
                    break;
                }
            }
            return drawn;
        };
    }
}
