package brink.analysis.rays.internal.solver;

import brink.numerics.QuarticCurve;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves from ray to ray through a family that has one end condition too few. Each step is fixed by pseudo-arclength in
 * position and momentum together, so it passes the folds where rays begin to cross. Not thread-safe.
 */
public final class RayContinuation {
    /** The first Newton correction that steps are sized for. */
    private static final double AIM = 0.05;

    private static final double SMALLEST_STEP = 2e-4;
    /** The most that a step may change any ln N, as a share of 1 + |ln(N/N*)|. */
    private static final double LARGEST_LOG_STEP = 0.4;

    /** Judges a proposed step. */
    public interface Check {
        /** The step's length as a multiple of the longest that would do. Above 1 it is rejected. */
        double strain(ConvergedRay from, ConvergedRay to);
    }

    private final RaySolver solver;
    private final List<EndCondition> family;
    private final double largestStep;
    private ConvergedRay current;
    private RayPredictor predictor;
    private double step;

    /** Starts from a ray, in the direction of its tangent. Steps are relative to the size of the ray. */
    public RayContinuation(RaySolver solver, List<EndCondition> family, ConvergedRay start, double largestStep) {
        this.solver = solver;
        this.family = family;
        this.largestStep = largestStep;
        current = normalised(start, 1);
        predictor = RayPredictor.of(current, solver);
        step = largestStep;
    }

    public static List<EndCondition> join(List<EndCondition> conditions, EndCondition last) {
        List<EndCondition> all = new ArrayList<>(conditions);
        all.add(last);
        return all;
    }

    /** The latest ray, with a tangent of unit size that points onwards. */
    public ConvergedRay current() {
        return current;
    }

    /** The length of the next step that will be tried. */
    double step() {
        return Math.min(step, predictor.longestStep(LARGEST_LOG_STEP));
    }

    public void limitStep(double longest) {
        step = Math.min(step, longest);
    }

    /** The step that comes closest to an end z, to first order. */
    public double distanceTo(double[] z) {
        double[] normal = normal();
        return (RayMetric.dot(normal, z) - RayMetric.dot(normal, current.end()))
                / RayMetric.dot(normal, current.endTangent());
    }

    /** Whether an end z lies straight ahead, within about a step. */
    public boolean isAboutToReach(double[] z) {
        double distance = distanceTo(z);
        double[] direction = current.endTangent();
        double[] aside = current.end();
        for (int c = 0; c < aside.length; c++) {
            aside[c] += distance * direction[c] - z[c];
        }
        return distance > 0
                && distance < 1.25 * step()
                && solver.metric.size(aside, 0) < 0.5 * distance * solver.metric.size(direction, 0) + 2e-3;
    }

    /** Takes one step, as long a one as converges and passes the check. */
    public void advance(Check check) throws RayLostException {
        RayLostException obstacle = RayLostException.diverged();
        step = step();
        while (step >= SMALLEST_STEP) {
            try {
                ConvergedRay next = normalised(ahead(step), 1);
                double strain = check.strain(current, next);
                if (strain <= 1) {
                    double growth = Math.min(Math.sqrt(AIM / next.correction()), 0.8 / strain);
                    step *= Math.max(0.5, Math.min(2.5, growth)) * Math.min(1, current.amplitude() / next.amplitude());
                    step = Math.min(largestStep, step);
                    moveTo(next);
                    return;
                }
                step *= strain < 2 ? 0.8 / strain : 0.4;
            } catch (RayLostException lost) {
                if (lost.cause == RayLostException.Cause.TOO_LONG) {
                    throw lost;
                }
                obstacle = lost;
                step *= 0.4;
            }
        }
        throw obstacle;
    }

    /** The ray a distance ahead, without moving there. */
    public ConvergedRay ahead(double distance) throws RayLostException {
        double[] end = current.end();
        double[] direction = current.endTangent();

        for (int c = 0; c < end.length; c++) {
            end[c] += distance * direction[c];
        }
        return correct(distance, EndCondition.plane(normal(), end));
    }

    /** Takes one step towards a last condition, never past it. Returns whether the current ray now satisfies it. */
    boolean approach(EndCondition goal) throws RayLostException {
        double[] gradient = new double[current.curve().dimension()];
        double gap = goal.residual(current.end(), current.action(), gradient);
        double slope = RayMetric.dot(gradient, current.endTangent());
        double distance = -gap / slope;
        if (distance > -SMALLEST_STEP && distance <= 1.2 * step()) {
            try {
                // The new tangent raises the goal's residual, which may be the way back.
                moveTo(normalised(correct(distance, goal), Math.signum(slope)));
                return true;
            } catch (RayLostException lost) {
                if (distance < SMALLEST_STEP) {
                    throw lost;
                }
                step = distance / 2;
            }
        }
        advance((from, to) -> gap * goal.residual(to.end(), to.action(), gradient) > 0 ? 0 : 2);
        return false;
    }

    private double[] normal() {
        solver.metric.moveTo(current.end(), 0, current.amplitude());
        return solver.metric.dual(current.endTangent());
    }

    private ConvergedRay correct(double distance, EndCondition last) throws RayLostException {
        double rise = distance * solver.system.actionChange(current.end(), current.endTangent());
        double amplitude = current.amplitude() + Math.max(0, rise / current.amplitude());
        QuarticCurve guess = solver.mesh.adapt(current, predictor.at(distance));
        return solver.solve(guess, join(family, last), amplitude, Math.min(0.4, 0.05 + Math.abs(distance)));
    }

    private void moveTo(ConvergedRay solution) {
        current = solution;
        predictor = RayPredictor.of(solution, solver);
    }

    private ConvergedRay normalised(ConvergedRay solution, double sign) {
        return solution.withTangentTimes(
                sign / RayPredictor.of(solution, solver).size(solver.metric, solution.amplitude()));
    }
}
