package brink.analysis.phase;

import brink.analysis.phase.internal.StiffOrbit;
import brink.model.Field;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/**
 * A solution of the deterministic equations, without interventions, sampled finely enough to draw.
 *
 * @param counts for each species, its count at each of the times
 * @param complete false if it stops early, because it blows up or needs too many steps
 */
public record Orbit(double[] times, double[][] counts, boolean complete) {
    private static final int MAX_EVALUATIONS = 60_000;
    private static final int POINTS_PER_STEP = 3;
    private static final int MAX_STIFF_SPECIES = 20;

    /** Takes a few milliseconds at most, for a few species. A negative {@code until} runs backwards in time. */
    public static Orbit trace(Model model, double[] from, double until) {
        Orbit explicit = explicit(model, from, until);
        if (explicit.complete || model.equations().dependsOnTime() || from.length > MAX_STIFF_SPECIES) {
            return explicit;
        }
        Recorder recorder = new Recorder(model.drift());
        recorder.add(0, from);
        Orbit implicit = recorder.orbit(StiffOrbit.trace(model, from, until, recorder::add));
        return implicit.complete || implicit.duration() > 2 * explicit.duration() ? implicit : explicit;
    }

    private double duration() {
        return times.length == 0 ? 0 : Math.abs(times[times.length - 1]);
    }

    private static Orbit explicit(Model model, double[] from, double until) {
        Recorder recorder = new Recorder(model.drift());
        double size = Arrays.stream(from).map(Math::abs).max().orElse(0);
        DormandPrince54Integrator integrator =
                new DormandPrince54Integrator(0, Math.abs(until) / 100, 1e-13 * size + 1e-100, 1e-8);
        integrator.setMaxEvaluations(MAX_EVALUATIONS);
        integrator.addStepHandler(recorder);
        recorder.add(0, from);
        boolean complete = true;
        try {
            integrator.integrate(recorder, 0, from.clone(), until, new double[from.length]);
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            complete = false;
        }
        return recorder.orbit(complete);
    }

    /** The last state reached. */
    public double[] end() {
        return Arrays.stream(counts)
                .mapToDouble(series -> series[series.length - 1])
                .toArray();
    }

    private static final class Recorder implements FirstOrderDifferentialEquations, StepHandler {
        private final Field drift;
        private final List<Double> times = new ArrayList<>();
        private final List<double[]> states = new ArrayList<>();
        private boolean finite = true;

        Recorder(Field drift) {
            this.drift = drift;
        }

        @Override
        public int getDimension() {
            return drift.size();
        }

        @Override
        public void computeDerivatives(double time, double[] state, double[] velocity) {
            drift.evaluate(state, time, velocity);
        }

        @Override
        public void init(double start, double[] state, double end) {}

        @Override
        public void handleStep(StepInterpolator step, boolean last) {
            double from = step.getPreviousTime();
            for (int k = 1; k <= POINTS_PER_STEP; k++) {
                step.setInterpolatedTime(from + (step.getCurrentTime() - from) * k / POINTS_PER_STEP);
                add(step.getInterpolatedTime(), step.getInterpolatedState());
            }
        }

        Orbit orbit(boolean complete) {
            double[][] counts = new double[drift.size()][];
            Arrays.setAll(counts, i -> states.stream().mapToDouble(x -> x[i]).toArray());
            return new Orbit(times.stream().mapToDouble(t -> t).toArray(), counts, complete && finite);
        }

        void add(double time, double[] state) {
            finite &= Arrays.stream(state).allMatch(Double::isFinite);
            if (finite) {
                times.add(time);
                states.add(state.clone());
            }
        }
    }
}
