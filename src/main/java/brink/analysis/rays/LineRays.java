package brink.analysis.rays;

import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Numbers;
import brink.base.UncertainValue;
import java.util.Arrays;

/** Rays of a model with one free species. Motion with the drift is free, so only the climbs cost anything. */
final class LineRays {
    private final RaySystem system;
    final LineAction line;

    LineRays(RaySystem system) {
        this.system = system;
        line = new LineAction(system.model, system.jumps ? Hamiltonian.JUMP : Hamiltonian.DIFFUSION);
    }

    /** The ray to a position; its action is the sum of the climbs. */
    Ray to(double position) throws RayLostException {
        double[] stops = line.stops(system.centre[0], position);
        UncertainValue total = UncertainValue.exact(0);
        for (int k = 1; k < stops.length; k++) {
            total = isUphill(stops[k - 1], stops[k]) ? LineAction.sum(total, rise(stops[k - 1], stops[k])) : total;
        }
        return ray(stops, total);
    }

    /** The exponent of the time is the greatest rise in W from any point on the way to any later one. */
    RayExit exit(int species, double threshold) throws RayLostException {
        double[] stops = line.stops(system.centre[0], line.position(species, threshold));
        int last = stops.length - 1;
        int climbs = isUphill(stops[last - 1], stops[last]) ? last : last - 1;
        UncertainValue height = UncertainValue.exact(0);
        UncertainValue barrier = height;
        int top = 0;
        for (int k = 1; k <= climbs; k++) {
            height = LineAction.sum(height, rise(stops[k - 1], stops[k]));
            height = height.value() > 0 ? height : UncertainValue.exact(0);
            if (height.value() > barrier.value()) {
                barrier = height;
                top = k;
            }
        }
        Ray ray = ray(stops, barrier);
        return top < last
                ? RayExit.overSaddle(species, threshold, ray, line.state(stops[top]))
                : RayExit.direct(species, threshold, ray);
    }

    private boolean isUphill(double from, double to) {
        return !(line.momentum((from + to) / 2) * (to - from) < 0);
    }

    private UncertainValue rise(double from, double to) throws RayLostException {
        UncertainValue rise = line.rise(from, to);
        if (rise.value() == Double.NEGATIVE_INFINITY) {
            return rise;
        }
        if (Double.isNaN(rise.value())) {
            throw new RayLostException(
                    RayLostException.Cause.BAD_RATE,
                    "a rate is negative or undefined between " + Numbers.point(line.state(from), 4) + " and "
                            + Numbers.point(line.state(to), 4));
        }
        if (!LineAction.converged(rise)) {
            throw new RayLostException(
                    RayLostException.Cause.UNREACHABLE, "the action grows without limit on the way there");
        }
        return rise;
    }

    private Ray ray(double[] stops, UncertainValue action) {
        double[][] path = Arrays.stream(stops).mapToObj(line::state).toArray(double[][]::new);
        return new Ray(path, action.value(), action.error(), line.largestH());
    }
}
