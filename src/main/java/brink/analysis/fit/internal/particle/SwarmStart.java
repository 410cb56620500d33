package brink.analysis.fit.internal.particle;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.TimeScale;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.InterventionSchedule;
import brink.base.InputException;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Makes the particles with which a series begins, at one set of values. Not thread-safe. */
final class SwarmStart {
    /** Events from one census to the next, beyond which they are taken in leaps. */
    private static final double MOST_EVENTS = 3000;
    /** Relaxation times in which runs forget their start. */
    private static final double SETTLING = 4;
    /** How many times its largest count a quantity may reach before a search gives the particle up. */
    private static final double FENCE = 200;

    private final FitProblem problem;
    private final double[] theta;
    private final Model model;
    private final CounterRandom random;
    private final CountDraws draws;
    private final StatePlacer placer;
    private final @Nullable LogLinearLaw linear;

    SwarmStart(FitProblem problem, double[] theta, Model model, CounterRandom random, StatePlacer placer) {
        this.problem = problem;
        this.theta = theta;
        this.model = model;
        this.random = random;
        this.placer = placer;
        draws = new CountDraws(random);
        linear = LogLinearLaw.of(model);
    }

    /**
     * The particles at the series' start.
     *
     * @param fenced whether to give up particles that far outgrow the counts, which wild trial values make slow to follow
     */
    Swarm swarm(int series, int size, boolean fenced, Progress progress) {
        double[] start = problem.start(model, theta, series);
        double time = problem.startTime(series);
        boolean stationary = problem.first() == FirstCount.STATIONARY;
        Supplier<double[]> starts = () -> spread(start.clone(), series, time);
        if (linear != null && Arrays.stream(start).allMatch(count -> count > 0)) {
            LogLinearSwarm swarm = new LogLinearSwarm(problem, model, linear, size, starts, time, random);
            if (stationary && !swarm.settle()) {
                throw noStationaryLaw("has none at these values");
            }
            return swarm;
        }
        Boundary fence = fenced && model.eventCount() > 0 ? fence(start) : Boundary.NONE;
        Simulator simulator = new Simulator(model, method(start, series), fence, random.nextLong());
        double offset = offset(series, time, stationary);
        RunSwarm swarm = new RunSwarm(problem, model, simulator, size, starts, offset, progress);
        if (stationary) {
            settle(swarm, size, -offset, time, start);
        } else if (time + offset > 0) {
            // A run's clock begins at 0, so it is wound on to the first census, and the species are put back.
            swarm.advance(time);
            for (int i = 0; i < size; i++) {
                double[] state = swarm.state(i);
                System.arraycopy(starts.get(), 0, state, 0, model.speciesCount());
                swarm.place(i, state);
            }
        }
        return swarm;
    }

    private double[] spread(double[] state, int series, double time) {
        if (problem.first() == FirstCount.GIVEN) {
            int census = problem.firstCensus(series);
            for (int k = 0; k < problem.observed().size(); k++) {
                double count = problem.count(series, census, k);
                if (!Double.isNaN(count)) {
                    placer.set(state, time, k, draws.truth(problem.law(k), count, problem.error(theta, k)));
                }
            }
        }
        placer.round(state);
        return state;
    }

    /** The runs' clock less the model's. It is a whole number of any repeats, where the model has a calendar. */
    private double offset(int series, double time, boolean stationary) {
        List<Equations.Trigger> timed = model.equations().triggers().stream()
                .filter(trigger -> trigger.at() != null || trigger.every() != null)
                .toList();
        boolean dated = model.equations().dependsOnTime()
                || timed.stream().anyMatch(trigger -> trigger.every() == null)
                || InterventionSchedule.conditions(model).stream()
                        .anyMatch(condition -> condition.usesKind(Expr.Variable.Kind.TIME));
        if (dated) {
            if (stationary) {
                throw noStationaryLaw("has none, since it changes with time");
            }
            if (time < 0) {
                throw new InputException("This model changes with time, and its clock begins at 0, after the census at "
                        + problem.question().series().get(series).place(problem.firstCensus(series)) + ".");
            }
            return 0;
        }
        double period = model.has(ModelFeature.STAGE_MATRIX) ? 1 : 0;
        for (Equations.Trigger trigger : timed) {
            period = Math.max(period, model.evaluate(Objects.requireNonNull(trigger.every())));
        }
        double span = problem.question().series().get(series).lastTime() - time;
        double lead = stationary ? SETTLING * Math.min(TimeScale.of(model), Math.max(span, period)) : 0;
        return period > 0 ? period * Math.max(0, Math.ceil((lead - time) / period)) : lead - time;
    }

    /** Runs in which a population is lost give way to copies of the others, so the law is that of those that last. */
    private void settle(RunSwarm swarm, int size, double from, double to, double[] start) {
        int[] present =
                IntStream.of(model.populations()).filter(i -> start[i] > 0).toArray();
        boolean stages = model.has(ModelFeature.STAGE_MATRIX) || model.patches().isPresent();
        int rounds = 8;
        for (int round = 1; round <= rounds; round++) {
            swarm.advance(round == rounds ? to : from + (to - from) * round / rounds);
            int[] lasting = IntStream.range(0, size)
                    .filter(p -> lasts(swarm.state(p), present, stages))
                    .toArray();
            if (lasting.length > 0 && lasting.length < size) {
                double shift = draws.uniform();
                swarm.select(IntStream.range(0, size)
                        .map(p -> lasting[Math.min(lasting.length - 1, (int) ((p + shift) * lasting.length / size))])
                        .toArray());
            }
        }
    }

    /** A species has lasted if it is there or an event can bring it back; stages and patches, if any is occupied. */
    private boolean lasts(double[] state, int[] present, boolean stages) {
        if (IntStream.of(present).allMatch(i -> state[i] > 0)) {
            return true;
        }
        double[] drift = model.drift().at(state);
        return stages
                ? IntStream.of(present).anyMatch(i -> state[i] > 0)
                : IntStream.of(present).allMatch(i -> state[i] > 0 || drift[i] > 0);
    }

    /** Events are taken one by one unless, at the numbers counted, there are too many. */
    private Method method(double[] start, int series) {
        Method suiting = Method.suiting(model);
        if (suiting != Method.EXACT || model.eventCount() == 0) {
            return suiting;
        }
        CountSeries counts = problem.question().series().get(series);
        double[] state = start.clone();
        double[] rates = new double[model.eventCount()];
        Field field = model.rates();
        double time = problem.startTime(series);
        double events = 0;
        for (int census = problem.firstCensus(series); census < counts.size(); census++) {
            double next = counts.times().get(census);
            for (int k = 0; k < problem.observed().size(); k++) {
                if (problem.count(series, census, k) > 0) {
                    placer.set(state, next, k, problem.count(series, census, k));
                }
            }
            field.evaluate(state, next, rates);
            events += Math.max(0, next - time) * StatUtils.sum(rates);
            time = next;
        }
        if (!(events > MOST_EVENTS * counts.size())) {
            return Method.EXACT;
        }
        return Method.LEAP.objection(model).isEmpty() ? Method.LEAP : Method.HYBRID;
    }

    /** Its heights are fixed by the counts, so that all trial values share one generated loop. */
    private Boundary fence(double[] start) {
        List<Expr> margins = new ArrayList<>();
        for (int k = 0; k < problem.observed().size(); k++) {
            String name = problem.question().observations().get(k).name();
            double largest = problem.question().series().stream()
                    .flatMap(series -> series.counts().getOrDefault(name, List.of()).stream())
                    .filter(count -> !count.isNaN())
                    .reduce(5.0, Math::max);
            Expr formula = problem.observed().get(k);
            double height = FENCE * largest;
            if (!formula.usesKind(Expr.Variable.Kind.TIME) && formula.evaluate(start, model.values(), 0) < height / 2) {
                margins.add(Algebra.subtract(Algebra.number(height), formula));
            }
        }
        return Boundary.leaving(margins);
    }

    private static InputException noStationaryLaw(String why) {
        return new InputException("The first count cannot be drawn from a stationary law: the model " + why
                + ". Estimate the start instead.");
    }
}
