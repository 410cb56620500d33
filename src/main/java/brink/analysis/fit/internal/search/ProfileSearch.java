package brink.analysis.fit.internal.search;

import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.Profile;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.ParameterSearch;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.fit.internal.likelihood.GaussianLikelihood;
import brink.analysis.fit.internal.search.SearchSpace.Point;
import brink.base.Numbers;
import brink.base.Parallel;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maximises a smooth likelihood from several starts, and gives each unknown its profile interval. */
public final class ProfileSearch implements ParameterSearch {
    /** A profile that rises this far above the maximum has found a better one. */
    private static final double BETTER = 0.005;

    private static final int DRAWS = 512;

    private final FitProblem problem;
    private final Likelihood likelihood;
    private final List<double[]> guesses;
    private List<Maximum> maxima = List.of();

    public ProfileSearch(FitProblem problem, Likelihood likelihood) {
        this(problem, likelihood, List.of());
    }

    /** @param guesses starts beside the problem's own. A costly likelihood climbs only from the first. */
    public ProfileSearch(FitProblem problem, Likelihood likelihood, List<double[]> guesses) {
        this.problem = problem;
        this.likelihood = likelihood;
        this.guesses = guesses;
    }

    /** The best values, without intervals. A later {@link #search} goes on from them. */
    public double[] maximise(Progress progress, BestSoFar best) {
        SearchSpace space = new SearchSpace(problem, likelihood, progress, best);
        if (maxima.isEmpty()) {
            maxima = new MaximumFinder(space, problem, likelihood).find(guesses, progress);
        }
        return space.theta(maxima.get(0).point().x());
    }

    @Override
    public Found search(Progress progress, BestSoFar best) {
        return search(DRAWS, progress, best);
    }

    /** The same with a sample of the given size. */
    public Found search(int draws, Progress progress, BestSoFar best) {
        if (!likelihood.isCostly()) {
            return inStages(draws, progress, best);
        }
        // The stages are too few to tell the time left by, and the values computed are not.
        int n = problem.unknowns().size();
        AtomicInteger values = new AtomicInteger();
        return inStages(draws, new SilentProgress(progress, progress.threads()), (theta, log) -> {
            best.offer(theta, log);
            double share = values.incrementAndGet() / (16.0 * n * (n + 2));
            progress.report(share < 0.8 ? share : 1 - 0.2 * Math.exp(5 * (0.8 - share)));
        });
    }

    private Found inStages(int draws, Progress progress, BestSoFar best) {
        maximise(progress.part(0, 0.3), best);
        SearchSpace space = new SearchSpace(problem, likelihood, progress, best);
        int n = space.size();
        List<IntervalCutoffs> cutoffs = IntStream.range(0, n)
                .mapToObj(i -> IntervalCutoffs.of(
                        problem, i, space.theta(maxima.get(0).point().x())))
                .toList();
        List<List<ProfileSide>> sides;
        boolean settled;
        int restarts = 0;
        do {
            sides = trace(space, cutoffs, progress.part(0.3, 0.85));
            Point highest = points(sides.stream().flatMap(List::stream)).stream()
                    .filter(point -> !space.isOnSpike(point))
                    .reduce(maxima.get(0).point(), Point::better);
            settled = highest.log() <= maxima.get(0).log() + BETTER;
            if (!settled && restarts < 3) {
                maxima = List.of(new MaximumFinder(space, problem, likelihood)
                        .climb(highest)
                        .polished(space));
            }
        } while (!settled && restarts++ < 3);
        Maximum top = maxima.get(0);
        List<ParameterEstimate> estimates = new ArrayList<>();
        List<Profile> profiles = new ArrayList<>();
        double[][] ends = new double[n][];
        for (int i = 0; i < n; i++) {
            Unknown unknown = space.unknown(i);
            List<ProfileSide> below = sides.get(2 * i);
            List<ProfileSide> above = sides.get(2 * i + 1);
            ends[i] = new double[] {
                below.stream().mapToDouble(ProfileSide::end).min().orElseThrow(),
                above.stream().mapToDouble(ProfileSide::end).max().orElseThrow()
            };
            estimates.add(new ParameterEstimate(
                    unknown.name(),
                    unknown.kind(),
                    unknown.value(top.point().x()[i]),
                    Double.isNaN(ends[i][0]) ? unknown.lowest() : unknown.value(ends[i][0]),
                    Double.isNaN(ends[i][1]) ? unknown.highest() : unknown.value(ends[i][1])));
            profiles.add(profile(unknown, i, below, above, cutoffs.get(i)));
        }
        List<ParameterDraw> sample = new ParameterSampler(
                        space, likelihood, top, ends, problem.question().seed(), draws)
                .draw(points(sides.stream().flatMap(List::stream)), progress.part(0.85, 1));
        return new Found(estimates, profiles, sample, warnings(space, settled));
    }

    /** For each unknown and side, the profile from the highest maximum and then from each rival within the cutoff. */
    private List<List<ProfileSide>> trace(SearchSpace space, List<IntervalCutoffs> cutoffs, Progress progress) {
        List<List<ProfileSide>> sides = Stream.<List<ProfileSide>>generate(ArrayList::new)
                .limit(2L * space.size())
                .toList();
        double top = maxima.get(0).log();
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(sides.size(), progress, task -> {
            int index = task / 2;
            int side = task % 2 == 0 ? -1 : 1;
            double cutoff = cutoffs.get(index).on(side);
            for (Maximum maximum : maxima) {
                boolean open = sides.get(task).stream().anyMatch(traced -> Double.isNaN(traced.end()));
                if (maximum.log() > top - cutoff && !open) {
                    sides.get(task).add(new ProfileSide(space, maximum, top, index, side, cutoff));
                }
            }
            progress.report((double) done.incrementAndGet() / sides.size());
        });
        return sides;
    }

    private static List<Point> points(Stream<ProfileSide> sides) {
        return sides.flatMap(side -> side.points().stream()).toList();
    }

    /** The upper envelope of the profiles from each maximum. */
    private Profile profile(
            Unknown unknown, int index, List<ProfileSide> below, List<ProfileSide> above, IntervalCutoffs cutoffs) {
        List<NavigableMap<Double, Double>> branches = new ArrayList<>();
        for (ProfileSide side : Stream.concat(below.stream(), above.stream()).toList()) {
            NavigableMap<Double, Double> branch = new TreeMap<>();
            side.points().stream()
                    .filter(point -> Double.isFinite(point.log()))
                    .forEach(point -> branch.put(
                            unknown.value(point.x()[index]),
                            Math.max(0, maxima.get(0).log() - point.log())));
            branches.add(branch);
        }
        NavigableMap<Double, Double> drops = new TreeMap<>();
        branches.forEach(branch -> branch.forEach((value, drop) -> {
            if (branches.stream().noneMatch(other -> between(other, value) < drop - 1e-9)) {
                drops.put(value, drop);
            }
        }));
        return new Profile(
                unknown.name(),
                List.copyOf(drops.keySet()),
                List.copyOf(drops.values()),
                cutoffs.below(),
                cutoffs.above());
    }

    /** A branch's drop at a value, or NaN if it does not reach there. */
    private static double between(NavigableMap<Double, Double> branch, double value) {
        Map.Entry<Double, Double> low = branch.floorEntry(value);
        Map.Entry<Double, Double> high = branch.ceilingEntry(value);
        if (low == null || high == null) {
            return Double.NaN;
        }
        double share = high.getKey() > low.getKey() ? (value - low.getKey()) / (high.getKey() - low.getKey()) : 0;
        return low.getValue() + share * (high.getValue() - low.getValue());
    }

    private List<FitWarning> warnings(SearchSpace space, boolean settled) {
        List<FitWarning> warnings = new ArrayList<>();
        Maximum top = maxima.get(0);
        if (space.isOnSpike(top.point())) {
            warnings.add(new FitWarning(
                    FitWarning.Kind.NOT_CONVERGED,
                    "The likelihood has no maximum: it grows without limit as the counting error shrinks, because a"
                            + " count can be hit exactly. Set that error, or take the counts as exact."));
        } else if (!top.converged() || !settled) {
            warnings.add(new FitWarning(
                    FitWarning.Kind.NOT_CONVERGED,
                    "The search did not converge: the likelihood was still rising when it stopped. Fit again from these"
                            + " values, or free fewer parameters."));
        }
        boolean approximate = likelihood instanceof GaussianLikelihood filter && !filter.isExact();
        for (Maximum rival : maxima.subList(1, maxima.size())) {
            double[] theta = space.theta(rival.point().x());
            double[] best = space.theta(top.point().x());
            String values = IntStream.range(0, theta.length)
                    .mapToObj(i -> space.unknown(i).name() + " = "
                            + Numbers.significant(
                                    Math.abs(theta[i]) < 0.02 * Math.abs(best[i]) && space.lowest(i) == 0
                                            ? 0
                                            : theta[i],
                                    3))
                    .collect(Collectors.joining(", "));
            warnings.add(new FitWarning(
                    FitWarning.Kind.SECOND_MAXIMUM,
                    "A second maximum fits almost as well, with a log likelihood "
                            + Numbers.fixed(top.log() - rival.log(), 3) + " lower"
                            + (approximate ? "" : " (" + Numbers.fixed(rival.log(), 3) + ")") + ", at " + values
                            + "."));
        }
        return warnings;
    }
}
