package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.splitting.ArrivalRecord.Entry;
import brink.analysis.extinction.internal.splitting.SplittingPlan.End;
import brink.analysis.simulation.TimeScale;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One small ensemble that finds what the user is not asked: how often to resample, which waypoints matter, the way to
 * each, and how long the rate of loss takes to settle. None of its numbers enters the answer.
 */
final class SplittingPilot implements WeightedEnsemble.Observer {
    private static final int WALKERS_PER_DEPTH = 5;
    private static final int LEAST_WALKERS = 128;
    private static final int MOST_WALKERS = 6000;

    private static final int STEPS_BETWEEN_REVIEWS = 16;
    /** The step is changed until this share of the walkers is new at each. */
    private static final double LEAST_TURNOVER = 0.11;

    private static final double MOST_TURNOVER = 0.27;
    /** It lasts at least this many of the model's time scales, so that slow ways to a loss show. */
    private static final double LEAST_SCALES = 10;

    private static final double EXHAUSTED = 1e-6;
    /** A waypoint with less than this part in the answer gets no walkers of its own. */
    private static final double IRRELEVANT = 1e-4;

    private static final double FEW_LEFT = 1e-3;
    /** Walkers are closing in while they cover this share of the way left in the last third of the time. */
    private static final double CLOSING = 0.1;

    private static final int SAMPLED_ONE_IN = 5;
    private static final double USUAL_STEPS = 300;
    /** Less work than this in a step is not worth handing to another thread. */
    private static final double SECONDS_PER_THREAD = 3e-4;

    private final SplittingProblem problem;
    private final double horizon;
    private final boolean maySettle;
    private final @Nullable SplittingPlan earlier;
    private final List<Ranking> rankings;
    private final List<GuideFitter> fitters;
    private final ArrivalRecord record;
    private final WeightedEnsemble ensemble;
    private final StepClock clock;
    private final List<double[]> fronts = new ArrayList<>();
    private final int leastWalkers;
    private final int perDepth;
    private double depth;
    private double turnover;
    private double eventSecondsPerStep;
    private double walkerTime;
    private int size;
    private long moves;

    /**
     * @param horizon the last time that matters, or infinity
     * @param maySettle whether it may stop before then, once the rate of loss is steady
     * @param earlier a first pilot's plan, whose guides this one follows and improves
     * @param breadth how many times the least number of walkers it takes
     */
    SplittingPilot(
            SplittingProblem problem,
            long number,
            double horizon,
            boolean maySettle,
            @Nullable SplittingPlan earlier,
            double breadth) {
        this.problem = problem;
        this.horizon = horizon;
        this.maySettle = maySettle && problem.calendar.repeats();
        this.earlier = earlier;
        int places = problem.waypoints.size();
        rankings = earlier != null
                ? earlier.rankings()
                : IntStream.range(0, places)
                        .mapToObj(w -> new Ranking(w, null, 1))
                        .toList();
        fitters = IntStream.range(0, places)
                .mapToObj(w -> new GuideFitter(problem, w))
                .toList();
        record = new ArrivalRecord(places);
        clock = earlier == null ? StepClock.first(problem, horizon) : new StepClock(problem, earlier.step());
        // One step of a yearly model may gain much depth, which takes many walkers; but it costs little.
        leastWalkers = TimeScale.beat(problem.model).isPresent() ? 8 * LEAST_WALKERS : LEAST_WALKERS;
        // A loss that must come before the model can relax is a race, which takes a wider front.
        perDepth = (int) (breadth * WALKERS_PER_DEPTH * (horizon < LEAST_SCALES * problem.scale ? 4 : 1));
        size = leastWalkers * perDepth / WALKERS_PER_DEPTH;
        ensemble = new WeightedEnsemble(
                problem, number, size, horizon, fitters.stream().anyMatch(GuideFitter::isUseful));
    }

    /** Whether a second pilot, following this one's guides, would learn better ones. */
    static boolean isWorthRepeating(SplittingPlan plan) {
        return plan.rankings().stream().anyMatch(ranking -> ranking.guide() != null);
    }

    /** Gives nothing if the work allowed does not suffice. */
    Optional<SplittingPlan> tryToRun(double seconds, Progress progress) {
        try {
            return Optional.of(run(seconds, progress));
        } catch (NotApplicableException unfinished) {
            return Optional.empty();
        }
    }

    /** Throws if the work allowed does not suffice. */
    SplittingPlan run(double seconds, Progress progress) {
        double nextLook = (earlier == null ? LEAST_SCALES : LEAST_SCALES / 2) * problem.scale;
        double exposure = 0;
        double lastStepSeconds = 0;
        for (int steps = 1; ; steps++) {
            double eventsBefore = ensemble.eventSeconds();
            int walkers = ensemble.walkers().size();
            int threads = (int) Math.max(1, Math.min(progress.threads(), lastStepSeconds / SECONDS_PER_THREAD));
            ensemble.advance(Math.min(horizon, clock.tick()), this, new SilentProgress(progress, threads));
            lastStepSeconds = ensemble.eventSeconds() - eventsBefore;
            record.close(ensemble);
            walkerTime += walkers * clock.step();
            exposure += ensemble.exposure();
            eventSecondsPerStep += lastStepSeconds / walkers / STEPS_BETWEEN_REVIEWS;
            if (ensemble.time() >= horizon) {
                return plan(End.HORIZON, horizon, 0);
            }
            if (ensemble.weight() < EXHAUSTED
                    && ensemble.weight() * problem.longestAfter() <= EXHAUSTED * (exposure + timeAfter(0))) {
                return plan(End.EXHAUSTED, ensemble.time(), 0);
            }
            if (maySettle && ensemble.time() >= nextLook) {
                nextLook = 1.15 * ensemble.time();
                double settling = settling();
                if (2 * settling - problem.calendar.lastChange() <= ensemble.time() && !isPremature(seconds)) {
                    return plan(End.STEADY, settling, ensemble.time() / 2);
                }
            }
            if (ensemble.seconds() > seconds) {
                throw NoConvergence.forWantOfWork(trouble());
            }
            // Its length is not known, and most end long before their limit.
            progress.report(Math.min(1, Math.max(ensemble.seconds() / seconds, steps / (steps + USUAL_STEPS))));
            ensemble.resample(rankings, size, clock.step(), earlier == null ? 0 : earlier.rate(), 0);
            turnover += ensemble.turnover() / STEPS_BETWEEN_REVIEWS;
            measureDepth();
            fronts.add(ensemble.nearest());
            if (steps % STEPS_BETWEEN_REVIEWS == 0) {
                reviewStep();
            }
        }
    }

    @Override
    public void arrived(int waypoint, Walker walker) {
        record.add(waypoint, walker.weight);
        if (walker.trail != null) {
            fitters.get(waypoint).addArrival(walker.trail, clock.step());
        }
    }

    @Override
    public void moved(double[] from, Walker walker) {
        GuideFitter fitter = fitters.get(rankings.get(walker.ranking).waypoint());
        if (fitter.isUseful() && (moves++ % SAMPLED_ONE_IN == 0 || fitter.isEmpirical())) {
            fitter.addStep(from, walker);
        }
    }

    private void measureDepth() {
        double[] deepest = new double[problem.waypoints.size()];
        for (Walker walker : ensemble.walkers()) {
            Ranking ranking = rankings.get(walker.ranking);
            deepest[ranking.waypoint()] = Math.max(deepest[ranking.waypoint()], walker.depth() * ranking.share());
        }
        depth += (Arrays.stream(deepest).sum() - depth) / STEPS_BETWEEN_REVIEWS;
        size = (int) Math.max(leastWalkers, Math.min(MOST_WALKERS, perDepth * depth));
    }

    private void reviewStep() {
        // Where resampling costs more than the events between, a longer step pays although it adds variance.
        double lenience = eventSecondsPerStep < problem.secondsPerStep(rankings.size()) ? 1.4 : 1;
        boolean changed = turnover > lenience * MOST_TURNOVER
                ? eventSecondsPerStep > 0.1 * problem.secondsPerStep(1) && clock.halve()
                : turnover < lenience * LEAST_TURNOVER && clock.twice(horizon);
        if (changed) {
            fitters.forEach(GuideFitter::clearSteps);
        }
        turnover = 0;
        eventSecondsPerStep = 0;
    }

    /**
     * Whether a slower way may yet show: the walkers are still closing in on a waypoint that so far has no part, or the
     * runs are ending so fast that the next few lifetimes, which cost little, may tell another story.
     */
    private boolean isPremature(double seconds) {
        double half = ensemble.time() / 2;
        if (ensemble.weight() > FEW_LEFT
                && ensemble.seconds() < seconds / 3
                && Arrays.stream(arrivals(half)).sum() > 0.1 * ensemble.weight()) {
            return true;
        }
        double[] parts = parts(half);
        for (int w = 0; w < parts.length; w++) {
            double before = front(w, 0, 0.7);
            if (parts[w] <= IRRELEVANT && before - front(w, 0.7, 1) > CLOSING * (before + 0.2 * fronts.get(0)[w])) {
                return true;
            }
        }
        return false;
    }

    /** A waypoint's least margin in a part of the steps so far. Its mean would swing too much to show a trend. */
    private double front(int waypoint, double from, double to) {
        return fronts.subList((int) (from * fronts.size()), (int) (to * fronts.size())).stream()
                .mapToDouble(nearest -> nearest[waypoint])
                .min()
                .orElse(0);
    }

    /** The time by which the rate at every waypoint that matters is steady, or infinity. */
    private double settling() {
        double[] parts = parts(ensemble.time() / 2);
        double from = problem.calendar.lastChange();
        double slowest = Double.NEGATIVE_INFINITY;
        for (int w = 0; w < parts.length; w++) {
            if (parts[w] > 0.3 && problem.waypoints.get(w).side() >= 0) {
                slowest = Math.max(
                        slowest, RatePlateau.reached(record.entries(), w, from, problem.calendar.period()) - from);
            }
        }
        // The plateau is found only to within a factor, and the rest of the way takes time too.
        return slowest < 0 ? Double.POSITIVE_INFINITY : from + Math.max(1.5 * slowest, slowest + 3 * problem.scale);
    }

    /** Each waypoint's part in the ends since a time, or in the time that follows them, against the greatest. */
    private double[] parts(double since) {
        double[] arrived = arrivals(since);
        double most = Arrays.stream(arrived).max().orElseThrow();
        double whole = exposure(since) + timeAfter(since);
        double[] parts = new double[arrived.length];
        Arrays.setAll(
                parts,
                w -> most == 0
                        ? 0
                        : Math.max(
                                arrived[w] / most,
                                arrived[w] * problem.waypoints.get(w).timeAfter() / whole));
        return parts;
    }

    private double[] arrivals(double since) {
        double[] sums = new double[problem.waypoints.size()];
        for (Entry entry : record.entries()) {
            for (int w = 0; w < sums.length && entry.time() > since; w++) {
                sums[w] += entry.arrivals()[w];
            }
        }
        return sums;
    }

    private double exposure(double since) {
        return record.entries().stream()
                .filter(entry -> entry.time() > since)
                .mapToDouble(Entry::exposure)
                .sum();
    }

    private double timeAfter(double since) {
        if (problem.longestAfter() == 0) {
            return 0;
        }
        double[] arrived = arrivals(since);
        return IntStream.range(0, arrived.length)
                .mapToDouble(w -> arrived[w] * problem.waypoints.get(w).timeAfter())
                .sum();
    }

    private SplittingPlan plan(End end, double settling, double since) {
        double[] arrived = arrivals(since);
        double ended = IntStream.range(0, arrived.length)
                .filter(w -> problem.waypoints.get(w).side() >= 0)
                .mapToDouble(w -> arrived[w])
                .sum();
        if (ended == 0) {
            throw NoConvergence.because(trouble());
        }
        double rate = ended / exposure(since);
        double[] parts = parts(since);
        double[] early = parts(0);
        List<Ranking> next = new ArrayList<>();
        double deep = 0;
        for (int w = 0; w < parts.length; w++) {
            double part = Math.max(parts[w], early[w] * (1 - ensemble.weight()));
            if (part > IRRELEVANT) {
                // The pilot's parts are rough, so the shares follow them only loosely.
                double share = Math.pow(part, 0.3);
                ActionGuide guide = fitters.get(w).fit(clock.step());
                next.add(new Ranking(w, guide, share));
                double own = arrived[w] > 0 ? arrived[w] / exposure(since) : rate;
                deep += share * Math.max(2, -Math.log(own * clock.step()));
            }
        }
        double perTime = ensemble.eventSeconds() / walkerTime + problem.secondsPerStep(next.size()) / clock.step();
        double staffing = 0;
        double from = 0;
        for (Entry entry : record.entries()) {
            staffing += (entry.time() - from) * SplittingPlan.staffingAt(entry.weight());
            from = entry.time();
        }
        return new SplittingPlan(
                next,
                clock.step(),
                end,
                settling,
                rate,
                deep,
                (exposure(since) + timeAfter(since)) / ended,
                perTime,
                end == End.EXHAUSTED || (end == End.STEADY && rate * settling > 2) ? staffing / ensemble.time() : 1,
                ensemble.seconds() + (earlier == null ? 0 : earlier.spent()));
    }

    private String trouble() {
        return Arrays.stream(arrivals(0)).sum() == 0 ? "no run reached a loss" : "the rate of loss had not settled";
    }
}
