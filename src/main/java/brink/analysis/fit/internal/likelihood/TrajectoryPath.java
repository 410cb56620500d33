package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FirstCount;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.simulation.MeanField;
import brink.analysis.simulation.Run;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Kernel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The deterministic solution of one problem's model at one set of values. Not thread-safe. */
final class TrajectoryPath {
    private static final MethodSupport SMOOTH = MethodSupport.constantRates("")
            .and(ModelFeature.TIME_DEPENDENCE, ModelFeature.DRIVERS, ModelFeature.CHANGING_PARAMETERS);

    private final FitProblem problem;
    private final double[] theta;
    private final FitProblem.Values values;
    private final OdeStepper stepper;
    private final Progress progress;
    private @Nullable Run run;
    private double[] state = new double[0];
    private double time;

    TrajectoryPath(FitProblem problem, double[] theta, double tolerance, long budget, Progress progress) {
        this.problem = problem;
        this.theta = theta;
        this.progress = progress;
        values = problem.values(theta);
        Equations equations = problem.question().model().equations();
        Kernel drift = equations.kernel("drift", equations::drift);
        double[] parameters = values.parameters();
        double[] floors = new double[drift.size()];
        Arrays.fill(
                floors,
                1e-7
                        * Math.max(
                                1e-12,
                                Arrays.stream(values.start())
                                        .map(Math::abs)
                                        .filter(x -> x > 0)
                                        .min()
                                        .orElse(1)));
        stepper = new OdeStepper(
                (t, y, out) -> drift.evaluate(y, parameters, t, out), tolerance, floors, budget, progress);
    }

    static boolean hasJumps(Model model) {
        return !SMOOTH.accepts(model);
    }

    /** Goes to the start of a series, and returns false if that is to be an equilibrium and there is none. */
    boolean begin(int series) {
        state = problem.start(values, theta, series);
        time = problem.startTime(series);
        if (hasJumps(problem.question().model())) {
            Model model = problem.model(theta);
            Run begun = MeanField.start(model.withStart(Arrays.copyOf(state, model.speciesCount())));
            if (time > 0 || problem.first() == FirstCount.GIVEN) {
                begun.advance(time, progress);
                double[] whole = begun.state();
                System.arraycopy(state, 0, whole, 0, model.speciesCount());
                begun.restart(whole);
            }
            run = begun;
            state = begun.state();
        }
        double span = problem.time(series, problem.censusCount(series) - 1) - time;
        return problem.first() != FirstCount.STATIONARY || stepper.settle(state, span > 0 ? span / 4 : 1);
    }

    /** Returns false if the solution cannot be followed so far. */
    boolean advance(double until) {
        boolean reached = true;
        if (run == null) {
            reached = stepper.advance(state, time, until);
        } else if (until > time) {
            run.advance(until, progress);
            state = run.state();
        }
        time = until;
        return reached;
    }

    /** Puts one species at a count. */
    void reset(int species, double count) {
        state[species] = count;
        if (run != null) {
            run.restart(state);
        }
    }

    double observed(int observation) {
        return problem.observed().get(observation).evaluate(state, values.parameters(), time);
    }

    List<Double> species() {
        return Arrays.stream(state, 0, problem.question().model().speciesCount())
                .boxed()
                .toList();
    }

    long steps() {
        return stepper.steps();
    }
}
