package brink.analysis.fit.internal.particle;

import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Parallel;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The likelihood by a particle filter. It is an estimate, and the question's seed fixes it. */
public final class ParticleLikelihood implements Likelihood {
    public static final MethodSupport SUPPORT = MethodSupport.of(
            "The particle filter",
            ModelFeature.STAGE_MATRIX,
            ModelFeature.DRIVERS,
            ModelFeature.TIME_DEPENDENCE,
            ModelFeature.INTERVENTIONS,
            ModelFeature.RANDOM_INTERVENTIONS,
            ModelFeature.RANDOM_DRAWS,
            ModelFeature.QUEUED_INTERVENTIONS,
            ModelFeature.CHANGING_PARAMETERS,
            ModelFeature.NOISE,
            ModelFeature.DRIFT_TERMS);

    private static final int FEWEST_PARTICLES = 10;
    /** Independent passes, whose scatter gives the error. */
    private static final int PASSES = 10;

    private static final int FIRST_PARTICLES = 2000;
    private static final int MOST_CHOSEN = 50_000;
    private static final double WANTED_ERROR = 0.1;
    /** The events or steps that a pass with more particles may take, unless they were asked for. */
    private static final double MOST_STEPS = 2e7;
    /** An error that could change the ranking of two models. */
    private static final double LARGE_ERROR = 1;

    private final FitProblem problem;
    private final long seed;

    /** The passes of one evaluation, the first of which was recorded. */
    private record Batch(List<FilterPass> passes, FilterRecord record, int particles) {
        /** The likelihood itself is unbiased, so it is that which is averaged. */
        UncertainValue log() {
            double[] logs = passes.stream().mapToDouble(pass -> pass.log).toArray();
            return UncertainValue.sampled(logMean(logs), SampleMeans.student(logs.length) * standardError(logs));
        }
    }

    private ParticleLikelihood(FitProblem problem) {
        this.problem = problem;
        seed = problem.question().seed();
    }

    /** Throws {@link InputException} if the number of particles will not do. */
    public static ParticleLikelihood of(FitProblem problem) {
        SUPPORT.require(problem.question().model());
        int asked = problem.question().particles();
        if (asked != 0 && asked < FEWEST_PARTICLES) {
            throw new InputException(
                    "The filter needs at least " + FEWEST_PARTICLES + " particles, not " + asked + ".");
        }
        long most = mostParticles(problem.question().model());
        if (asked > most) {
            throw new InputException("There is memory for about " + Numbers.significant((double) most, 2)
                    + " particles of this model, not " + asked + ".");
        }
        return new ParticleLikelihood(problem);
    }

    /** What half the heap holds, with a pass on every core. */
    private static long mostParticles(Model model) {
        Runtime runtime = Runtime.getRuntime();
        long bytes = LogLinearLaw.of(model) != null
                ? 64 + 16L * model.dimension()
                : 1200 + 200L * model.dimension() + 40L * model.eventCount();
        return runtime.maxMemory() / 2 / Math.min(PASSES, runtime.availableProcessors()) / bytes;
    }

    /** The log of the mean of the exponentials. */
    static double logMean(double... logs) {
        ParticleWeights weights = new ParticleWeights(logs.length);
        return weights.set(logs) ? weights.logMean() : Double.NEGATIVE_INFINITY;
    }

    /** That of {@link #logMean}. The ratios to the mean understate it when one pass outweighs the rest, and the logs do not. */
    static double standardError(double... logs) {
        double mean = logMean(logs);
        double[] finite = Arrays.stream(logs).filter(Double::isFinite).toArray();
        double[] ratios = Arrays.stream(logs).map(log -> Math.exp(log - mean)).toArray();
        return Math.sqrt(Math.max(StatUtils.variance(ratios), StatUtils.variance(finite)) / logs.length);
    }

    /** One pass. */
    @Override
    public double logAt(double[] theta, Progress progress) {
        try {
            return pass(firstParticles(), 0, 1).run(theta, null, progress).log;
        } catch (BrinkException refused) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** The events or steps that one pass takes, for timing it. */
    public long steps(double[] theta, Progress progress) {
        return pass(firstParticles(), 0, 1).run(theta, null, progress).steps;
    }

    @Override
    public Evaluation evaluate(double[] theta, Progress progress) {
        boolean chooses = problem.question().particles() == 0;
        Batch batch = batch(theta, firstParticles(), 1, progress.part(0, chooses ? 0.2 : 0.9));
        double wanted = Math.pow(batch.log().error() / WANTED_ERROR, 2);
        if (chooses && !(wanted <= 1)) {
            double steps =
                    batch.passes().stream().mapToLong(pass -> pass.steps).max().orElseThrow();
            double factor = Math.min(Double.isNaN(wanted) ? MOST_CHOSEN : 1.3 * wanted, MOST_STEPS / (steps + 1));
            double most = (double)
                    Math.min(MOST_CHOSEN, mostParticles(problem.question().model()));
            if (factor > 1.5 && most > batch.particles()) {
                batch = batch(theta, (int) Math.min(most, factor * batch.particles()), 1, progress.part(0.2, 0.7));
            }
        }
        FilterPass recorded = batch.passes().get(0);
        UncertainValue log = batch.log();
        if (recorded.lost != null) {
            throw impossible(batch);
        }
        if (batch.passes().stream().anyMatch(pass -> pass.smoothed)) {
            // The kernel's bias grows as its width squared, so a width of √2 doubles it.
            UncertainValue wider = batch(theta, batch.particles(), Math.sqrt(2), progress.part(0.9, 1))
                    .log();
            log = log.widenedBy(wider.value() > Double.NEGATIVE_INFINITY ? Math.abs(wider.value() - log.value()) : 0);
        }
        FilterRecord record = batch.record();
        return new Evaluation(log, record.residuals, record.band, record.lastState, warnings(batch, log));
    }

    private int firstParticles() {
        int asked = problem.question().particles();
        return asked > 0 ? asked : FIRST_PARTICLES;
    }

    private FilterPass pass(int particles, int index, double smoothing) {
        return new FilterPass(
                problem, new FilterPass.Plan(particles, seed, index, false, smoothing, Double.POSITIVE_INFINITY));
    }

    private Batch batch(double[] theta, int particles, double smoothing, Progress progress) {
        FilterPass[] passes = new FilterPass[PASSES];
        FilterRecord record = new FilterRecord(problem, theta, particles);
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(PASSES, progress, index -> {
            passes[index] = pass(particles, index, smoothing).run(theta, index == 0 ? record : null, progress);
            progress.report((double) done.incrementAndGet() / PASSES);
        });
        int first = IntStream.range(0, PASSES)
                .filter(i -> passes[i].lost == null)
                .findFirst()
                .orElse(0);
        if (first == 0) {
            return new Batch(List.of(passes), record, particles);
        }
        // The recorded pass was lost, so one that was not is made again in its place.
        FilterRecord again = new FilterRecord(problem, theta, particles);
        passes[first] = passes[0];
        passes[0] = pass(particles, first, smoothing).run(theta, again, progress);
        return new Batch(List.of(passes), again, particles);
    }

    private InputException impossible(Batch batch) {
        FilterPass farthest = Collections.max(batch.passes(), Comparator.comparingInt(pass -> pass.passed));
        FilterPass.Census census = Objects.requireNonNull(farthest.lost);
        boolean exact = problem.question().observations().stream()
                .anyMatch(observation -> observation.law() == ObservationLaw.EXACT);
        return problem.impossible(
                census.series(),
                census.index(),
                "None of " + batch.particles() + " simulated populations could have been counted so. Check that count"
                        + (exact ? ", allow for counting error," : "") + " or try other values or more particles.");
    }

    private List<FitWarning> warnings(Batch batch, UncertainValue log) {
        List<String> texts = new ArrayList<>();
        FilterPass recorded = batch.passes().get(0);
        FilterPass.Census beyond = recorded.extrapolated;
        if (beyond != null
                && batch.passes().stream().allMatch(pass -> pass.extrapolated != null || pass.lost != null)) {
            texts.add("The census at " + place(beyond) + " lies beyond every simulated population, so its probability "
                    + "is extrapolated, and the log likelihood may be further off than its error says.");
        } else if (log.error() > LARGE_ERROR || recorded.fewest < 2) {
            texts.add("The log likelihood is uncertain, and may be too low: few of the " + batch.particles()
                    + " particles came near the census at " + place(recorded.hardest)
                    + ". Check that count, or use more particles.");
        }
        return texts.stream()
                .map(text -> new FitWarning(FitWarning.Kind.APPROXIMATION, text))
                .toList();
    }

    private String place(FilterPass.Census census) {
        return problem.question().series().get(census.series()).place(census.index());
    }
}
