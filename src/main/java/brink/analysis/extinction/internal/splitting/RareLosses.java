package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.splitting.MeanAssembly.Onward;
import brink.analysis.extinction.internal.splitting.RefugeSearch.Refuge;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.TimeScale;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The mean time to a loss and the risk by given times, however rare the loss, from a start that is not yet lost. Each
 * throws {@link NotApplicableException} rather than give a number that did not converge. Not thread-safe.
 */
public final class RareLosses {
    /** Every order in which species can disappear before the loss is followed, so their number is limited. */
    private static final int MOST_ABSENCES = 3;
    /** A risk that is known less well than this share of itself gets ensembles of its own. */
    private static final double ROUGH = 0.15;

    /** The work on the way to the refuges, against that from each, where the wait is longer. */
    private static final double FIRST_STAGE = 0.5;

    private static final int MOST_HORIZONS = 4;
    /** No answer takes less than this many of the model's time scales, over all its runs. */
    private static final double LEAST_SCALES = 2000;

    private final LossRule rule;
    private final Method process;
    private final SplittingEffort effort;
    private final RefugeSearch search;
    /** The answers from states in which some species have disappeared. */
    private final Map<Set<Integer>, MeanLoss> without = new HashMap<>();
    /** Those whose risks hold for this start. */
    private final List<ReplicateSample> samples = new ArrayList<>();

    private int problems;
    private String riskFailure = "";

    public RareLosses(LossRule rule, Method process, SplittingEffort effort, Progress progress) {
        this.rule = rule;
        this.process = process;
        this.effort = effort;
        if (Cost.of(rule.model(), process).seconds(LEAST_SCALES * TimeScale.of(rule.model())) > effort.limit()) {
            throw NoConvergence.forWantOfWork("its runs have too many events for the work allowed");
        }
        search = new RefugeSearch(rule, process, effort.seed(), true, progress);
    }

    /** The mean. Its ensembles also count the losses by the given ascending times. */
    public MeanLoss mean(double[] times, Progress progress) {
        if (!ModelCalendar.of(rule.model()).repeats() && !search.refuges.isEmpty()) {
            throw new NotApplicableException(
                    "Splitting finds no mean time where runs may last long under rates that never repeat.");
        }
        long absences =
                search.refuges.stream().filter(refuge -> refuge.absent() >= 0).count();
        if (absences > MOST_ABSENCES) {
            throw new NotApplicableException("For a mean time, splitting follows up to " + MOST_ABSENCES
                    + " species that can die out before the loss, and this model has " + absences + ".");
        }
        double starts = (1 << absences) * (1 + search.refuges.size() - absences);
        double share = starts == 1 ? 1 : 1 / (starts - 1 + FIRST_STAGE);
        return mean(rule, search, new TreeSet<>(), share, times, progress);
    }

    private MeanLoss mean(
            LossRule from, RefugeSearch found, Set<Integer> gone, double share, double[] times, Progress progress) {
        if (found.foundGrowth()) {
            throw new NotApplicableException(
                    "Splitting finds no mean time, since the populations may grow without limit and never be lost.");
        }
        List<Waypoint> ends = new ArrayList<>();
        List<Onward> answers = new ArrayList<>();
        List<Integer> passing = new ArrayList<>(found.absences);
        double parts = found.refuges.size() + 1;
        for (Refuge refuge : found.refuges) {
            MeanLoss after = after(refuge, gone, share, progress.part(ends.size() / parts, (ends.size() + 1) / parts));
            ends.add(new Waypoint(
                    refuge.margin(),
                    -1,
                    refuge.absent(),
                    Math.exp(after.logTime().value())));
            answers.add(new Onward(place(refuge), after));
            passing.remove(Integer.valueOf(refuge.absent()));
        }
        SplittingEffort own = effort.part(gone.isEmpty() && !ends.isEmpty() ? FIRST_STAGE * share : share, problems++);
        SplittingProblem problem = new SplittingProblem(from, process, own.seed(), passing, ends);
        ReplicateSample sample = new SplittingSampler(problem, own)
                .sample(
                        Double.POSITIVE_INFINITY,
                        true,
                        times,
                        replicates -> replicates.logOf(PooledCourse::meanTime),
                        progress.part(ends.size() / parts, 1));
        if (search.refuges.isEmpty()) {
            samples.add(sample);
        }
        Map<Integer, Onward> onward = new TreeMap<>();
        for (int k = 0; k < ends.size(); k++) {
            onward.put(problem.waypoints.size() - ends.size() + k, answers.get(k));
        }
        return new MeanAssembly(sample, onward).build();
    }

    private MeanLoss after(Refuge refuge, Set<Integer> gone, double share, Progress progress) {
        Set<Integer> key = new TreeSet<>(gone);
        // Other states of the same species are met from the first start only, so any number tells them apart.
        key.add(refuge.absent() >= 0 ? refuge.absent() : -1 - search.refuges.indexOf(refuge));
        MeanLoss known = without.get(key);
        if (known == null) {
            Model model = rule.model();
            LossRule there = rule.on(
                    model.withStart(Arrays.copyOf(refuge.state(), model.speciesCount())),
                    IntStream.range(0, model.dimension()).toArray());
            if (ModelCalendar.of(model).lastChange() > 0) {
                throw new NotApplicableException("Splitting finds no mean time, since runs may reach " + place(refuge)
                        + " either before or after the model changes at a set time.");
            }
            RefugeSearch next = new RefugeSearch(there, process, effort.seed(), false, progress);
            known = mean(there, next, key, share, new double[0], progress);
            without.put(key, known);
        }
        return known;
    }

    private String place(Refuge refuge) {
        Model model = rule.model();
        return refuge.absent() >= 0
                ? "a state without " + model.symbol(refuge.absent())
                : "a state near " + Numbers.point(Arrays.copyOf(refuge.state(), model.speciesCount()), 3);
    }

    /**
     * Finds the risk by each of some ascending times, unless the ensembles so far give it well enough. Each further
     * set of ensembles gets the given share of the work.
     *
     * @param stops ascending times, those among them, by which the risk is counted on the way
     */
    public void findRisks(double[] times, double[] stops, double share, Progress progress) {
        int horizons = 0;
        for (int k = times.length - 1; k >= 0 && times[k] > 0 && horizons < MOST_HORIZONS; k--) {
            double time = times[k];
            UncertainValue risk = risk(time);
            if (risk.error() <= ROUGH * risk.value()
                    || (risk.isKnown()
                            && samples.stream().anyMatch(sample -> sample.whole.isCarriedForward(time / 2)))) {
                continue;
            }
            double done = 1 - Math.pow(0.25, horizons++);
            // Work beyond the usual is for a first answer, and not for adding to it.
            SplittingEffort own = (samples.isEmpty() ? effort : effort.extendingTo(0)).part(share, problems++);
            SplittingProblem problem = new SplittingProblem(rule, process, own.seed(), search.absences, List.of());
            boolean maySettle = search.refuges.isEmpty() && !search.foundGrowth();
            try {
                samples.add(new SplittingSampler(problem, own)
                        .sample(
                                time,
                                maySettle,
                                stops,
                                replicates -> replicates.logOf(course -> course.risk(time)),
                                progress.part(done, k == 0 ? 1 : done + 0.75 * (1 - done))));
            } catch (NotApplicableException unfinished) {
                riskFailure = unfinished.getMessage() + "";
            }
        }
    }

    /** The best that the ensembles so far give, or unknown. */
    public UncertainValue risk(double time) {
        UncertainValue best = time == 0 ? UncertainValue.exact(0) : UncertainValue.UNKNOWN;
        // The last that has it was made for it, and choosing the narrowest instead would flatter the interval.
        for (ReplicateSample sample : samples) {
            UncertainValue risk = sample.risk(time);
            best = risk.isKnown() && !(best.error() <= ROUGH * best.value()) && !(best.error() < 0.5 * risk.error())
                    ? risk
                    : best;
        }
        return best;
    }

    /** Times near the given ones, and not later, at which the {@link #risk} can be told. */
    public double[] nearestTimes(double[] wanted) {
        return samples.isEmpty()
                ? new double[0]
                : Arrays.stream(wanted)
                        .map(samples.get(0).whole::lastKnownBy)
                        .distinct()
                        .toArray();
    }

    /** Why a risk is unknown, in a sentence, or empty. */
    public String riskFailure() {
        return riskFailure;
    }

    /** Runs to a loss by the last time for which a risk was found. */
    public List<LossPath> riskPaths() {
        return samples.isEmpty() ? List.of() : samples.get(0).paths();
    }
}
