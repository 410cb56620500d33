package brink.analysis.extinction;

import brink.analysis.extinction.ReachableStates.Edge;
import brink.analysis.extinction.internal.LossReachability;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The master equation on a lattice whose cap is fixed, or has been raised until it no longer matters.
 *
 * @param error the relative error that the cap and rounding may leave
 * @param caps the caps, or an empty array if the process cannot reach them
 */
record MasterEquation(LatticeSolution solution, double error, double[] caps) {
    private static final double ROUNDING = 1e-11;
    private static final double STEP = 1.2;
    private static final double LEAP = 1.7;

    /** A diagonal cap starts this many times further out, so that one solution of its large lattice will do. */
    private static final double DIAGONAL_ROOM = 1.8;
    /** A cap at which this share of the time is spent is plainly too low. */
    private static final double CROWDED = 1e-4;
    /** When the budget allows no higher cap, an answer this close to the last is still given, with its error. */
    private static final double USABLE = 2e-3;

    private static final int MOST_ROUNDS = 24;
    private static final int ROUNDS_AGAINST_GROWTH = 4;
    /** The share of a round's progress that listing the states stands for. */
    private static final double LISTING = 0.25;

    static final MethodSupport SUPPORT =
            MethodSupport.of("The exact method", ModelFeature.RANDOM_INTERVENTIONS, ModelFeature.RANDOM_DRAWS);

    /** Solves from a start that is not yet lost; gives nothing if no loss can ever happen. */
    static Optional<MasterEquation> solve(Question question, Effort effort, Progress progress) {
        Model model = question.model();
        int n = model.dimension();
        double[] start = CommonEstimates.wholeStart(question);
        boolean fixed = !question.cap().isEmpty();
        double deviations = Math.sqrt(-2 * Math.log(effort.tolerance()));
        Optional<double[]> diagonal =
                fixed || question.isCondition() || !model.features().isEmpty()
                        ? Optional.empty()
                        : CapGuesses.diagonal(model, DIAGONAL_ROOM * deviations);
        Edge edge = diagonal.isPresent() ? Edge.DIAGONAL : Edge.BOX;
        double[] caps =
                fixed ? new double[n] : diagonal.orElseGet(() -> CapGuesses.covering(question.rule(), deviations));
        for (int i = 0; i < n; i++) {
            caps[i] = Math.max(start[i], Math.floor(Math.min(1e8, fixed ? question.cap(i) : caps[i])));
        }
        if (UnlimitedGrowth.happens(question)) {
            return open(question, caps, effort, progress);
        }
        MasterEquation last = null;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Progress part = fixed ? progress : part(progress, round);
            LatticeSolution solution;
            boolean closed;
            try {
                ReachableStates lattice = new ReachableStates(question, caps, edge, effort, part.part(0, LISTING));
                closed = !lattice.blocksInterventions()
                        && IntStream.range(0, n).allMatch(i -> lattice.blockedStates(i).length == 0);
                if (lattice.chain().isTrapped(0)) {
                    // A loss may need a count that this cap forbids.
                    if (fixed || closed || !makeRoom(question, caps, round == 0, progress)) {
                        return Optional.empty();
                    }
                    continue;
                }
                solution = new LatticeSolution(lattice, n, effort, part.part(LISTING, 1));
            } catch (NotApplicableException tooLarge) {
                if (last == null) {
                    throw tooLarge;
                }
                return Optional.of(last.checkedFromBelow(question, effort, part).orRefuse(model, tooLarge));
            }
            double rounding = ROUNDING * Math.max(1, solution.passage.logMean() / 10) + solution.lattice.errorOfDraws();
            if (fixed || closed) {
                return Optional.of(new MasterEquation(solution, rounding, closed ? new double[0] : caps));
            }
            double change = Math.min(
                    solution.effectOfCap(),
                    last == null ? Double.POSITIVE_INFINITY : solution.difference(last.solution));
            boolean crowded = IntStream.range(0, n).anyMatch(i -> solution.shareAtCap(i) > CROWDED);
            boolean settling = last != null && last.largestShare() > solution.shareAtCap(last.mostCrowded());
            last = new MasterEquation(solution, crowded && !settling ? 1 + change : change + rounding, caps.clone());
            if (change <= effort.tolerance() && !crowded) {
                return Optional.of(last);
            }
            if (crowded && round == ROUNDS_AGAINST_GROWTH && UnlimitedGrowth.isHeldOnlyByInterventions(question)) {
                // Their lattices are dense, so pressing on would take minutes.
                throw CapGuesses.crowded(model, last.mostCrowded(), caps);
            }
            for (int i = 0; i < n; i++) {
                double factor = !crowded ? STEP : solution.shareAtCap(i) > CROWDED ? LEAP : 1;
                caps[i] = Math.ceil(factor * caps[i]) + (factor > 1 ? largestGain(model, i) : 0);
            }
        }
        return Optional.ofNullable(last).map(result -> result.orRefuse(model, null));
    }

    /** Paths that pass the cap never come back. It is raised until that no longer changes the answer. */
    private static Optional<MasterEquation> open(Question question, double[] caps, Effort effort, Progress progress) {
        Model model = question.model();
        LatticeSolution last = null;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Progress part = part(progress, round);
            ReachableStates lattice = new ReachableStates(question, caps, Edge.OPEN, effort, part.part(0, LISTING));
            if (lattice.chain().isTrapped(0)) {
                if (!makeRoom(question, caps, false, progress)) {
                    return Optional.empty();
                }
                continue;
            }
            LatticeSolution solution = new LatticeSolution(lattice, caps.length, effort, part.part(LISTING, 1));
            if (!(solution.passage.leaving() > OpenLattice.RAREST)
                    || !Double.isFinite(solution.passage.logDeviation())) {
                throw new NotApplicableException(
                        "The populations grow without limit, and the chance of a loss before they do is below 1e-250.");
            }
            double change = last == null
                    ? Double.POSITIVE_INFINITY
                    : Math.max(
                            solution.difference(last),
                            Math.abs(solution.passage.leaving() / last.passage.leaving() - 1));
            if (change <= effort.tolerance()) {
                return Optional.of(new MasterEquation(solution, change + ROUNDING, caps));
            }
            last = solution;
            Arrays.setAll(caps, i -> Math.ceil(LEAP * caps[i]) + largestGain(model, i));
        }
        throw CapGuesses.crowded(model, 0, caps);
    }

    /** Raises the caps above a way to a loss if a search finds one, or else if told to. Returns whether it did. */
    private static boolean makeRoom(Question question, double[] caps, boolean anyway, Progress progress) {
        Optional<double[]> highest =
                LossReachability.search(question.rule(), progress).highest();
        if (highest.isEmpty() && !anyway) {
            return false;
        }
        double[] needed = highest.orElse(caps);
        Arrays.setAll(caps, i -> Math.ceil(LEAP * Math.max(caps[i], needed[i])));
        return true;
    }

    private static Progress part(Progress progress, int round) {
        return progress.part(1 - Math.pow(0.6, round), 1 - Math.pow(0.6, round + 1));
    }

    /** If no higher cap fits, a slightly lower one bounds the error instead. */
    private MasterEquation checkedFromBelow(Question question, Effort effort, Progress progress) {
        if (error <= USABLE || largestShare() > CROWDED) {
            return this;
        }
        double[] start = CommonEstimates.wholeStart(question);
        double[] lower = new double[caps.length];
        Arrays.setAll(lower, i -> Math.max(start[i], Math.floor(caps[i] - (caps[i] - start[i]) / 8 - 1)));
        ReachableStates lattice =
                new ReachableStates(question, lower, solution.lattice.edge(), effort, progress.part(0, LISTING));
        double change =
                solution.difference(new LatticeSolution(lattice, caps.length, effort, progress.part(LISTING, 1)));
        return new MasterEquation(solution, change + ROUNDING, caps);
    }

    private MasterEquation orRefuse(Model model, @Nullable NotApplicableException tooLarge) {
        if (error <= USABLE && largestShare() <= CROWDED) {
            return this;
        }
        String cap = Numbers.point(caps, 9);
        if (largestShare() > CROWDED) {
            throw CapGuesses.crowded(model, mostCrowded(), caps);
        }
        throw new NotApplicableException("The mean time has not been seen to settle at a cap of " + cap
                + ", and may be infinite. " + CapGuesses.ADVICE
                + (tooLarge == null ? "" : " A higher one does not fit. " + tooLarge.getMessage()));
    }

    private int mostCrowded() {
        int worst = 0;
        for (int i = 1; i < caps.length; i++) {
            worst = solution.shareAtCap(i) > solution.shareAtCap(worst) ? i : worst;
        }
        return worst;
    }

    private double largestShare() {
        return solution.shareAtCap(mostCrowded());
    }

    /** A higher cap must admit at least one more of the largest jump, or it would change nothing. */
    static int largestGain(Model model, int species) {
        return IntStream.range(0, model.eventCount())
                .map(event -> model.equations().change(event, species))
                .reduce(0, Math::max);
    }
}
