package brink.analysis.fit.internal.particle;

import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.Profile;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.ParameterSearch;
import brink.analysis.fit.internal.Unknown;
import brink.base.FailureException;
import brink.base.Numbers;
import brink.base.Parallel;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Fits with the particle filter, and tunes itself: {@linkplain RoughClimb rough climbs} from several starts, {@linkplain
 * QuadraticAscent regression} to the summit, a {@linkplain NoisyProfile profile} of each unknown, and {@linkplain
 * ParticleChains particle MCMC} for the sample.
 */
public final class ParticleSearch implements ParameterSearch {
    private static final int CLIMBS = 2;
    /** Batches of large passes that measure a summit. */
    private static final int SUMMIT_BATCHES = 3;

    /** A rise in the log likelihood that is worth a new start. */
    private static final double GAIN = 0.05;

    private static final int MOST_RESTARTS = 2;
    /** An error of the profile's log likelihoods at which the intervals are too rough to pass unremarked. */
    private static final double LARGE_ERROR = 0.5;

    private static final int FEW_MOVES = 60;

    private final FitProblem problem;

    private final List<double[]> starts;

    private record Summit(Spread spread, double log, double error) {
        NoisyProfile.Station station() {
            return new NoisyProfile.Station(spread.point(), log, error);
        }
    }

    /** A search from any values that are hinted, and from the problem's guess. */
    public ParticleSearch(FitProblem problem, List<double[]> hints) {
        this.problem = problem;

        starts = Stream.concat(hints.stream(), Stream.generate(problem::guess))
                .limit(Math.max(CLIMBS, hints.size() + 1))
                .toList();
    }

    @Override
    public Found search(Progress progress, BestSoFar best) {
        NoisySurface surface = new NoisySurface(problem, 0, progress);

        List<Summit> summits = summits(surface, climbs(progress.part(0, 0.12), best), progress.part(0.12, 0.2));
        for (int i = 0; i < surface.size(); i++) {
            if (surface.ignores(summits.get(0).spread().point(), i)) {
                throw new Unknown.NoEffectException(surface.unknowns.get(i));
            }
        }
        Summit summit = polished(surface, summits.get(0));
        List<FitWarning> warnings = new ArrayList<>();
        List<NoisyProfile> profiles = new ArrayList<>();
        double done = 0.25;
        for (int restarts = 0; profiles.size() < surface.size(); ) {
            best.offer(surface.values(summit.spread().point()), summit.log());
            double next = done + (0.75 - done) / (surface.size() - profiles.size());
            NoisyProfile profile = new NoisyProfile(surface, profiles.size(), summit.station())
                    .walk(summit.spread(), progress.part(done, next));
            done = next;
            profiles.add(profile);
            Summit higher = higher(surface, profile, summit);
            if (higher != null && restarts++ < MOST_RESTARTS) {
                summit = higher;
                profiles.clear();
            } else if (higher != null && higher.log() > summit.log() + LARGE_ERROR && warnings.isEmpty()) {
                warnings.add(new FitWarning(
                        FitWarning.Kind.NOT_CONVERGED,
                        "The search did not converge: it kept finding better values along a ridge. "
                                + "Free fewer parameters, or fit again from these estimates."));
            }
        }
        for (NoisyProfile profile : profiles) {
            List<NoisyProfile.Station> elsewhere = profiles.stream()
                    .filter(other -> !other.equals(profile))
                    .flatMap(NoisyProfile::stations)
                    .toList();
            profile.retry(summit.spread(), elsewhere, progress);
        }
        ParticleChains chains = new ParticleChains(surface, summit.spread());
        List<ParameterDraw> sample = chains.sample(progress.part(0.75, 1));
        List<ParameterEstimate> estimates =
                new ArrayList<>(profiles.stream().map(NoisyProfile::estimate).toList());
        for (Summit other : summits.subList(1, summits.size())) {
            admit(surface, summit, other, estimates, warnings);
        }
        warnings.addAll(doubts(profiles, estimates, chains));
        return new Found(estimates, profiles.stream().map(NoisyProfile::profile).toList(), sample, warnings);
    }

    private List<Spread> climbs(Progress progress, BestSoFar best) {
        @Nullable Spread[] found = new Spread[starts.size()];
        Parallel.forEach(found.length, progress, index -> {
            Progress own = index == 0 ? progress : new SilentProgress(progress, 1);
            NoisySurface surface = new NoisySurface(problem, 1 + index, own);
            found[index] = new RoughClimb(surface, best, own)
                    .from(surface.coordinates(starts.get(index)), index == 0 ? 0.4 : 0.9);
        });
        return Arrays.stream(found).filter(Objects::nonNull).toList();
    }

    /** Best first, and at least one. */
    private List<Summit> summits(NoisySurface surface, List<Spread> climbs, Progress progress) {
        List<Summit> summits = new ArrayList<>();
        // The likeliest goes first, since the filter is tuned there.
        double[] logs = surface.logs(climbs.stream().map(Spread::point).toList(), 4);
        List<Integer> order = IntStream.range(0, logs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -logs[i]))
                .toList();
        for (int index : order) {
            if (summits.isEmpty()) {
                surface.tune(climbs.get(index).point());
            }
            summits.add(ascended(surface, climbs.get(index)));
            progress.report((double) summits.size() / climbs.size());
        }
        summits.removeIf(summit -> !Double.isFinite(summit.log()));
        if (summits.isEmpty()) {
            // This names the census, or the model's own objection.
            ParticleLikelihood.of(problem)
                    .evaluate(
                            climbs.isEmpty()
                                    ? problem.guess()
                                    : surface.values(climbs.get(0).point()),
                            progress);
            throw new FailureException(
                    "The search found no values at which the counts are likely enough to be followed. "
                            + "Start from a better guess, or allow for more counting error.");
        }
        summits.sort(Comparator.comparingDouble(summit -> -summit.log()));
        return summits;
    }

    /** The climb's own place is kept if the regression has lost its way. */
    private static Summit ascended(NoisySurface surface, Spread from) {
        Spread spread = new QuadraticAscent(surface, from).climb(12).spread();
        return better(measured(surface, spread, 1), measured(surface, spread.movedTo(from.point()), 1));
    }

    private static Summit polished(NoisySurface surface, Summit rough) {
        surface.tune(rough.spread().point());
        Spread spread =
                new QuadraticAscent(surface, rough.spread()).climb(4).polish().spread();
        Summit polished = measured(surface, spread, SUMMIT_BATCHES);
        if (!(polished.log() > rough.log() - rough.error())) {
            polished = better(polished, measured(surface, rough.spread(), SUMMIT_BATCHES));
        }
        return polished;
    }

    private static Summit better(Summit usual, Summit other) {
        return other.log() > usual.log() + Math.hypot(usual.error(), other.error()) || Double.isNaN(usual.log())
                ? other
                : usual;
    }

    /** A mirrored coordinate below 0 is turned over, with its axes. */
    private static Summit measured(NoisySurface surface, Spread spread, int batches) {
        double[] point = surface.folded(spread.point());
        NoisySurface.Height height = surface.careful(point, batches, found -> found.error() < GAIN / 2);
        RealMatrix axes = spread.axes().copy();
        for (int i = 0; i < point.length; i++) {
            if (point[i] != spread.centre().getEntry(i)) {
                axes.setRowVector(i, axes.getRowVector(i).mapMultiply(-1));
            }
        }
        return new Summit(new Spread(MatrixUtils.createRealVector(point), axes), height.log(), height.error());
    }

    /** A summit that is clearly higher, if a station of the profile leads to one. */
    private static @Nullable Summit higher(NoisySurface surface, NoisyProfile profile, Summit summit) {
        return profile.stations()
                .max(Comparator.comparingDouble(NoisyProfile.Station::log))
                .filter(station -> station.log() > summit.log() + GAIN)
                .map(station -> measured(surface, summit.spread().movedTo(station.point()), SUMMIT_BATCHES))
                .filter(again -> again.log() > summit.log() + GAIN + Math.hypot(again.error(), summit.error()))
                .map(again -> polished(surface, again))
                .filter(top -> top.log() > summit.log())
                .orElse(null);
    }

    /** Another summit that is nearly as high, and outside the intervals, is named and taken into them. */
    private void admit(
            NoisySurface surface,
            Summit summit,
            Summit other,
            List<ParameterEstimate> estimates,
            List<FitWarning> warnings) {
        if (summit.log() - other.log() > Profile.LARGE_SAMPLE_CUTOFF - 0.5) {
            return;
        }
        double[] values = surface.values(other.spread().point());
        List<String> outside = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            ParameterEstimate old = estimates.get(i);
            if (values[i] < old.low() || values[i] > old.high()) {
                outside.add(old.name() + " = " + Numbers.significant(values[i], 3));
                estimates.set(
                        i,
                        new ParameterEstimate(
                                old.name(),
                                old.kind(),
                                old.estimate(),
                                Math.min(old.low(), values[i]),
                                Math.max(old.high(), values[i])));
            }
        }
        if (!outside.isEmpty()) {
            warnings.add(new FitWarning(
                    FitWarning.Kind.SECOND_MAXIMUM,
                    "A second maximum, with " + String.join(" and ", outside)
                            + ", fits about as well: its log likelihood is " + Numbers.fixed(other.log(), 1)
                            + ". The intervals reach to it."));
        }
    }

    private static List<FitWarning> doubts(
            List<NoisyProfile> profiles, List<ParameterEstimate> estimates, ParticleChains chains) {
        List<FitWarning> doubts = new ArrayList<>();
        String unfinished = IntStream.range(0, profiles.size())
                .filter(i -> profiles.get(i).isUnfinished())
                .mapToObj(i -> estimates.get(i).name())
                .collect(Collectors.joining(", "));
        if (!unfinished.isEmpty()) {
            doubts.add(new FitWarning(
                    FitWarning.Kind.NOT_CONVERGED,
                    "The likelihood could not be followed to the end of the interval of " + unfinished
                            + ", which is left open."));
        }
        if (profiles.stream().anyMatch(profile -> profile.error() > LARGE_ERROR) || chains.accepted() < FEW_MOVES) {
            doubts.add(new FitWarning(
                    FitWarning.Kind.APPROXIMATION,
                    "The particle filter is noisy on these counts, so the estimates and their ranges are rough. "
                            + "Compare another seed, use more particles, or allow for more counting error."));
        }
        return doubts;
    }
}
