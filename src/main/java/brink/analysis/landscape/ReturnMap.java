package brink.analysis.landscape;

import brink.model.Field;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/**
 * One turn of the flow round an equilibrium, from the half-line to its right back to that line. Points on it are
 * given by their offset, as a share of the equilibrium's first count. The angle turned is integrated with the state.
 */
final class ReturnMap implements FirstOrderDifferentialEquations, EventHandler {
    private static final int MAX_EVALUATIONS = 20_000;
    private static final int POINTS_PER_STEP = 48;

    /** An orbit this near the equilibrium has arrived, and its angle is lost in rounding. */
    private static final double ARRIVED = 1e-7;

    private final Field drift;
    private final double[] centre;
    private final double patience;

    ReturnMap(Model model, double[] centre, double patience) {
        drift = model.drift();
        this.centre = centre;
        this.patience = patience;
    }

    /** The offset after one turn, or NaN if the orbit makes none. */
    double next(double offset) {
        double[] state = start(offset);
        try {
            integrator().integrate(this, 0, state, patience, state);
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            return Double.NaN;
        }
        return Math.abs(state[2]) > 2 * Math.PI - 1e-6 ? state[0] / centre[0] - 1 : Double.NaN;
    }

    /** The closed orbit through a fixed point of the map. */
    Cycle cycle(double offset, boolean stable) {
        List<Double> times = new ArrayList<>(List.of(0.0));
        double[] state = start(offset);
        List<double[]> states = new ArrayList<>(List.of(new double[] {state[0], state[1]}));
        DormandPrince853Integrator integrator = integrator();
        integrator.addStepHandler(new StepHandler() {
            @Override
            public void init(double from, double[] first, double to) {}

            @Override
            public void handleStep(StepInterpolator step, boolean last) {
                double from = step.getPreviousTime();
                double length = step.getCurrentTime() - from;
                for (int k = 1; k <= POINTS_PER_STEP; k++) {
                    step.setInterpolatedTime(from + length * k / POINTS_PER_STEP);
                    double[] here = step.getInterpolatedState();
                    times.add(step.getInterpolatedTime());
                    states.add(new double[] {here[0], here[1]});
                }
            }
        });
        integrator.integrate(this, 0, state, patience, state);
        return new Cycle(times.stream().mapToDouble(t -> t).toArray(), List.copyOf(states), stable);
    }

    private double[] start(double offset) {
        return new double[] {centre[0] * (1 + offset), centre[1], 0};
    }

    private DormandPrince853Integrator integrator() {
        double[] absolute = {1e-14 * centre[0], 1e-14 * centre[1], 1e-9};
        double[] relative = {1e-11, 1e-11, 0};
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, patience, absolute, relative);
        integrator.setMaxEvaluations(MAX_EVALUATIONS);
        integrator.addEventHandler(this, patience, 1e-15 * patience, 100);
        return integrator;
    }

    @Override
    public int getDimension() {
        return 3;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] velocity) {
        drift.evaluate(state, 0, velocity);
        double u = state[0] / centre[0] - 1;
        double v = state[1] / centre[1] - 1;
        velocity[2] = (u * velocity[1] / centre[1] - v * velocity[0] / centre[0]) / (u * u + v * v);
    }

    @Override
    public void init(double from, double[] state, double to) {}

    @Override
    public double g(double time, double[] state) {
        double distance = Math.hypot(state[0] / centre[0] - 1, state[1] / centre[1] - 1);
        return Math.min(2 * Math.PI - Math.abs(state[2]), distance / ARRIVED - 1);
    }

    @Override
    public Action eventOccurred(double time, double[] state, boolean increasing) {
        return Action.STOP;
    }

    @Override
    public void resetState(double time, double[] state) {}
}
