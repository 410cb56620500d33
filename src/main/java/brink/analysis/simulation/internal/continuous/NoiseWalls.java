package brink.analysis.simulation.internal.continuous;

import brink.base.InputException;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;

/**
 * The ends at which noise fades like a root, as √N does at 0 and √(x(1 − x)) at 0 and 1. Such noise reaches its end but
 * cannot pass it. A step that does pass is put back, and the excess is owed by the next steps rather than forgiven,
 * which would inflate the mean: the full truncation of Lord, Koekkoek and van Dijk.
 */
final class NoiseWalls {
    /** A step's variance, as a share of the squared distance to a wall. */
    private static final double RELATIVE_VARIANCE = 0.03;
    /** Steps shorten no further within this share of the starting distance… */
    private static final double CLOSEST = 1e-3;
    /** …or once they are this share of the usual step, whichever is shorter. */
    private static final double SHORTEST = 0.02;

    private final List<LevelSurface> walls;
    private final double[] values;
    /** Each wall's function at the start, whose sign tells its inside. */
    private final double[] atStart;

    /** For each wall, whether other noise carries the state across it, near the start. It then needs no short steps. */
    private final boolean[] passable;

    private final double[] owed;
    private final double[] gradient;
    private final double[] foot;
    private final LangevinCoefficients there;

    NoiseWalls(Model model) {
        walls = LangevinForm.of(model).walls;
        values = model.values();
        double[] start = model.start();
        atStart = walls.stream()
                .mapToDouble(wall -> wall.function.evaluate(start, values, 0))
                .map(distance -> distance == 0 ? 1 : distance)
                .toArray();
        owed = new double[start.length];
        gradient = new double[start.length];
        foot = new double[start.length];
        there = LangevinCoefficients.withoutEvents(model);
        passable = new boolean[atStart.length];
        for (int k = 0; k < passable.length; k++) {
            passable[k] = isPassable(k, start, 0);
        }
    }

    /** The step, shortened where it would carry the state a good part of the way to a wall. */
    double shorten(double usual, double[] state, double time, LangevinCoefficients now) {
        double step = usual;
        for (int k = 0; k < atStart.length; k++) {
            if (passable[k]) {
                continue;
            }
            double distance = distance(k, state, time);
            walls.get(k).gradient(state, values, time, gradient);
            double variance = now.varianceAlong(gradient);
            if (distance > 0 && variance > 0) {
                double floor = Math.min(
                        SHORTEST * usual, RELATIVE_VARIANCE * CLOSEST * Math.abs(atStart[k]) * distance / variance);
                step = Math.min(step, Math.max(floor, RELATIVE_VARIANCE * distance * distance / variance));
            } else if (variance == 0 && inflow(k, now.drift) > 0) {
                step = Math.min(step, SHORTEST * usual);
            }
        }
        return step;
    }

    /** Puts a state that has just moved back inside. */
    void confine(double[] state, double time) {
        for (int i = 0; i < state.length; i++) {
            state[i] += owed[i];
            owed[i] = 0;
        }
        for (int k = 0; k < atStart.length; k++) {
            if (distance(k, state, time) < 0) {
                putBack(k, state, time);
            }
        }
    }

    /** Whether the state is on a wall with nothing to move it off, as after the loss of an allele. */
    private boolean holds(int wall, double[] state, double time, LangevinCoefficients now) {
        if (distance(wall, state, time) != 0) {
            return false;
        }
        walls.get(wall).gradient(state, values, time, gradient);
        return now.varianceAlong(gradient) == 0 && inflow(wall, now.drift) <= 0;
    }

    /** Removes from a move whatever would take the state off a wall that holds it. */
    void restrain(double[] move, double[] state, double time, LangevinCoefficients now) {
        for (int k = 0; k < atStart.length; k++) {
            if (holds(k, state, time, now)) {
                double along = 0;
                double length = 0;
                for (int i : walls.get(k).movable) {
                    along += gradient[i] * move[i];
                    length += gradient[i] * gradient[i];
                }
                for (int i = 0; i < move.length && length > 0; i++) {
                    move[i] = walls.get(k).movable.length == 1 && gradient[i] != 0
                            ? 0
                            : move[i] - along / length * gradient[i];
                    owed[i] = gradient[i] != 0 ? 0 : owed[i];
                }
            }
        }
    }

    void forgive() {
        Arrays.fill(owed, 0);
    }

    void copyFrom(NoiseWalls other) {
        System.arraycopy(other.owed, 0, owed, 0, owed.length);
    }

    /** Leaves the nearest point of the wall in {@link #foot}. */
    private boolean isPassable(int wall, double[] state, double time) {
        System.arraycopy(state, 0, foot, 0, foot.length);
        walls.get(wall).moveTo(0, foot, values, time, gradient);
        if (!(Math.abs(distance(wall, foot, time)) <= 1e-9 * Math.abs(atStart[wall]))) {
            // Such as 1 + x², which has no zero.
            return true;
        }
        try {
            there.evaluate(foot, time);
        } catch (InputException undefinedOnTheWall) {
            return false;
        }
        return there.varianceAlong(gradient) > 1e-12 * Math.abs(atStart[wall]);
    }

    private void putBack(int wall, double[] state, double time) {
        if (isPassable(wall, state, time)) {
            return;
        }
        for (int i : walls.get(wall).movable) {
            owed[i] += state[i] - foot[i];
            state[i] = foot[i];
        }
    }

    private double distance(int wall, double[] state, double time) {
        return Math.signum(atStart[wall]) * walls.get(wall).function.evaluate(state, values, time);
    }

    private double inflow(int wall, double[] drift) {
        double speed = 0;
        for (int i : walls.get(wall).movable) {
            speed += gradient[i] * drift[i];
        }
        return Math.signum(atStart[wall]) * speed;
    }
}
