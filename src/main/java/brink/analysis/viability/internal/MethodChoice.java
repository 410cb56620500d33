package brink.analysis.viability.internal;

import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.base.Progress;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Chooses how to simulate a scenario, and guesses the work, by counting steps and never by a clock. */
public final class MethodChoice {
    /** Up to this many events in a run, it is never worth approximating. */
    private static final double FEW_EVENTS = 3e4;

    private static final int PILOT_RUNS = 4;
    private static final int PILOT_TIMES = 20;
    /** With more kinds of event than this, a pilot would itself be slow. */
    private static final int MOST_PILOTED = 1000;

    private static final double LARGE_COUNT = 1e4;

    private MethodChoice() {}

    /** The exact process, unless counts are so large that leaps are several times as quick. */
    public static Method of(RiskQuestion question, Progress progress) {
        Model model = question.model();
        Method usual = Method.suiting(model);
        if (usual != Method.EXACT || model.eventCount() == 0) {
            return usual;
        }
        if (Method.LEAP.objection(model).isPresent()) {
            return Cost.of(model, usual).stepsPerTime() * question.end() > 10 * FEW_EVENTS
                    ? Method.quickFor(model)
                    : usual;
        }
        if (model.eventCount() > MOST_PILOTED) {
            return DoubleStream.of(model.start()).sum() > LARGE_COUNT * model.dimension() ? Method.LEAP : usual;
        }
        Simulator pilot = new Simulator(model, Method.LEAP, Boundary.NONE, 0);
        double[] state = new double[model.dimension()];
        double[] rates = new double[model.eventCount()];
        double interval = question.horizon() / PILOT_TIMES;
        double events = 0;
        double leaps = 0;
        for (int replicate = 0; replicate < PILOT_RUNS; replicate++) {
            Run run = pilot.start(replicate);
            for (int k = 0; k < PILOT_TIMES; k++) {
                run.advance((k + 0.5) * interval, progress);
                Arrays.setAll(state, run::count);
                model.rates().evaluate(state, run.time(), rates);
                events += interval
                        * DoubleStream.of(rates)
                                .filter(rate -> rate > 0 && Double.isFinite(rate))
                                .sum();
            }
            leaps += (double) run.steps();
        }
        boolean quicker = events * nanosPerStep(model, usual) > 3 * leaps * nanosPerStep(model, Method.LEAP);
        return quicker && events > PILOT_RUNS * FEW_EVENTS ? Method.LEAP : usual;
    }

    public static double nanosPerStep(Model model, Method method) {
        if (method == Method.EXACT) {
            return model.has(ModelFeature.DRIFT_TERMS)
                    ? 3000
                    : model.has(ModelFeature.DRIVERS) ? 100 : Math.min(90, 10 + 2 * model.eventCount());
        }
        return 100 + 60.0 * Math.min(MOST_PILOTED, model.eventCount() + model.dimension());
    }

    /** The work of a matrix's yearly step. */
    public static double nanosPerTime(Model model) {
        return model.equations()
                .matrix()
                .map(step -> step.years().get(0))
                .map(year ->
                        200 + 100.0 * (year.survival().size() + year.births().size()))
                .orElse(0.0);
    }
}
