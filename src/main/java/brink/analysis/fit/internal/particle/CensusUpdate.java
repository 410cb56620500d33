package brink.analysis.fit.internal.particle;

import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.FitProblem;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Weighs a swarm by one census after another, and resamples it. Not thread-safe. */
final class CensusUpdate {
    /** How many particles must hit an exact count for it to need no kernel, and must share the weight of one. */
    private static final double FEW = 16;
    /** A whole number that varies less than this is too coarse to smooth. */
    private static final double COARSE = 2;
    /** Standard deviations beyond the farthest particle at which a smoothed count is out of reach. */
    private static final double REACH = 3;

    private final FitProblem problem;
    private final double[] theta;
    private final StatePlacer placer;
    private final CountDraws draws;
    private final double width;
    /** With fewer particles than this sharing the weight, a count with normal or lognormal error is smoothed. */
    private final double enough;

    private final ParticleWeights weights;
    private final double[] values;
    private final double[] logWeights;
    private final int[] parents;
    private final List<CountKernel> kernels = new ArrayList<>();

    CensusUpdate(FitProblem problem, double[] theta, FilterPass.Plan plan, StatePlacer placer, CountDraws draws) {
        this.problem = problem;
        this.theta = theta;
        this.placer = placer;
        this.draws = draws;
        int size = plan.particles();
        // Silverman's rule.
        width = plan.smoothing() * 1.06 * Math.pow(size, -0.2);
        // A search has more to fear from noise than from a kernel's slight bias.
        enough = plan.searching() ? size / 5.0 : Math.max(Math.min(FEW, size / 8.0), size / 200.0);
        weights = new ParticleWeights(size);
        values = new double[size];
        logWeights = new double[size];
        parents = new int[size];
    }

    /** The log probability of a census given those before it, or −∞, which leaves the swarm as it was. */
    double apply(Swarm swarm, int series, int census) {
        kernels.clear();
        boolean possible = weigh(swarm, series, census, false);
        if ((!possible || weights.effective() < enough) && hasSharpLaw(series, census)) {
            kernels.clear();
            possible = weigh(swarm, series, census, true);
        }
        if (!possible) {
            return Double.NEGATIVE_INFINITY;
        }
        weights.resample(draws.uniform(), parents);
        swarm.select(parents);
        boolean blurred = wasSmoothed();
        double time = problem.question().series().get(series).times().get(census);
        for (int i = 0; i < parents.length && blurred; i++) {
            double[] state = swarm.state(i);
            for (CountKernel kernel : kernels) {
                placer.set(state, time, kernel.observation, kernel.draw(parents[i], draws));
            }
            placer.round(state);
            swarm.place(i, state);
        }
        return weights.logMean();
    }

    /** How many particles shared the weight of the last census. */
    double effective() {
        return weights.effective();
    }

    boolean wasSmoothed() {
        return kernels.stream().anyMatch(CountKernel::isBlurred);
    }

    /** Whether the last census lay beyond every particle, so that its probability rests on a normal tail. */
    boolean wasExtrapolated() {
        return kernels.stream().anyMatch(kernel -> kernel.isBlurred() && kernel.overshoot() > 0);
    }

    /** Whether it was an exact count so far beyond them that the tail means nothing. */
    boolean wasOutOfReach() {
        return kernels.stream()
                .anyMatch(kernel ->
                        problem.law(kernel.observation) == ObservationLaw.EXACT && kernel.overshoot() > REACH);
    }

    private boolean hasSharpLaw(int series, int census) {
        return IntStream.range(0, problem.observed().size())
                .anyMatch(k -> isNormal(problem.law(k)) && !Double.isNaN(problem.count(series, census, k)));
    }

    private static boolean isNormal(ObservationLaw law) {
        return law == ObservationLaw.NORMAL || law == ObservationLaw.LOGNORMAL;
    }

    private boolean weigh(Swarm swarm, int series, int census, boolean smooth) {
        Arrays.fill(logWeights, 0);
        for (int k = 0; k < problem.observed().size(); k++) {
            double count = problem.count(series, census, k);
            ObservationLaw law = problem.law(k);
            double error = problem.error(theta, k);
            if (Double.isNaN(count)) {
                continue;
            }
            if (law == ObservationLaw.EXACT) {
                swarm.read(k, values);
                match(k, series, census);
            } else if (smooth && isNormal(law)) {
                swarm.read(k, values);
                kernels.add(new CountKernel(k, law, count, error, false, values.clone()));
            } else if (law == ObservationLaw.LOGNORMAL) {
                swarm.readLogs(k, values);
                addNormal(Math.log(count), error, -Math.log(count));
            } else {
                swarm.read(k, values);
                add(problem.density(theta, series, census, k));
            }
        }
        for (int k = 0; k < kernels.size(); k++) {
            // Each takes a share of the particles, so the first must leave enough for the rest.
            double wanted = FEW * Math.pow(3, kernels.size() - 1 - k);
            if (!kernels.get(k).weigh(logWeights, width, wanted) || !weights.set(logWeights)) {
                return false;
            }
            for (CountKernel later : kernels.subList(k + 1, kernels.size())) {
                kernels.get(k).carry(later, weights);
            }
        }
        return weights.set(logWeights);
    }

    private void addNormal(double target, double error, double jacobian) {
        double constant = jacobian - CountDensity.LOG_ROOT_TWO_PI - Math.log(error);
        double curvature = 0.5 / (error * error);
        for (int i = 0; i < values.length; i++) {
            double miss = values[i] - target;
            double log = constant - curvature * miss * miss;
            logWeights[i] += Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
        }
    }

    private void add(CountDensity density) {
        for (int i = 0; i < values.length; i++) {
            logWeights[i] += density.logAt(values[i]);
        }
    }

    /** Whether the count lies past the last one, in a direction in which no event moves the species. */
    private boolean isBarred(int observation, int series, int census) {
        Model model = problem.question().model();
        int species = problem.species(observation);
        if (species < 0
                || !Set.of(ModelFeature.TIME_DEPENDENCE, ModelFeature.DRIVERS).containsAll(model.features())) {
            return false;
        }
        double change = Double.NaN;
        for (int before = census - 1; before >= 0 && Double.isNaN(change); before--) {
            change = problem.count(series, census, observation) - problem.count(series, before, observation);
        }
        double sign = Math.signum(change);
        return Math.abs(change) > 0
                && IntStream.range(0, model.eventCount())
                        .noneMatch(e -> sign * model.equations().change(e, species) > 0);
    }

    /** An exact count keeps the particles that hit it, if they are enough or nothing better can be done. */
    private void match(int observation, int series, int census) {
        double count = problem.count(series, census, observation);
        CountDensity exact = new CountDensity(ObservationLaw.EXACT, count, 0);
        double alive = 0;
        double hits = 0;
        double sum = 0;
        double squares = 0;
        boolean whole = placer.isWhole(observation);
        for (int i = 0; i < values.length; i++) {
            if (logWeights[i] > Double.NEGATIVE_INFINITY && !Double.isNaN(values[i])) {
                double miss = values[i] - count;
                alive++;
                hits += exact.logAt(values[i]) == 0 ? 1 : 0;
                sum += miss;
                squares += miss * miss;
                whole &= values[i] == Math.rint(values[i]);
            }
        }
        double deviation = Math.sqrt(Math.max(0, squares / alive - (sum / alive) * (sum / alive)));
        // Zero is a state of its own, where a population stays, and its neighbours say nothing of it.
        boolean plain = count == 0
                || (whole && hits == 0 && isBarred(observation, series, census))
                || (whole ? hits >= FEW || deviation < COARSE || count != Math.rint(count) : hits > alive / 100 + 1);
        if (plain) {
            add(exact);
        } else {
            kernels.add(new CountKernel(observation, ObservationLaw.EXACT, count, 0, whole, values.clone()));
        }
    }
}
