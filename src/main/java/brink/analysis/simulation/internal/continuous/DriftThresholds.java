package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.StateUses;
import brink.model.Equations;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The thresholds at which a drift jumps, as a harvest that starts above some count does. Where the drift on both sides
 * points at one, the path slides along it with the mixture of the two that keeps it there (Filippov, "Differential
 * Equations with Discontinuous Righthand Sides"). Holds working space for one run.
 */
final class DriftThresholds {
    /** How near counts as on a threshold, as a share of its scale: well beyond an integrator's chatter. */
    private static final double LAYER = 1e-7;
    /** How far to either side the two drifts are read. */
    private static final double NUDGE = 1e-11;
    /** The share of its usual length to which a step that cannot slide is cut, while it chatters. */
    private static final double SHORTEST = 0.01;

    /** With {@code periodic}, the drift jumps at every whole value of the function, and otherwise at zero. */
    private record Threshold(LevelSurface surface, Expr pace, boolean periodic) {
        double level(double value) {
            return periodic ? Math.rint(value) : 0;
        }
    }

    private record Found(List<Threshold> thresholds) {}

    private final List<Threshold> thresholds;
    private final Field drift;
    private final Field functions;
    private final double[] values;
    private final double[] start;
    private final double[] now;
    private final double[] later;
    private final double[] scales;
    private final boolean[] sliding;
    private final double[] gradient;
    private final double[] point;
    private final double[] above;
    private final double[] below;

    /** With {@code averaged}, the drift includes the events' mean, and otherwise only the deterministic terms. */
    DriftThresholds(Model model, boolean averaged) {
        Equations equations = model.equations();
        List<Object> key = List.of(DriftThresholds.class, averaged);
        thresholds =
                equations.shared(key, Found.class, () -> find(model, averaged)).thresholds();
        drift = averaged ? model.drift() : model.field(DriftingEventRun.class, equations::extraDrift);
        functions = model.field(
                List.of(key),
                () -> thresholds.stream().map(each -> each.surface.function).toList());
        values = model.values();
        start = model.start();
        now = new double[thresholds.size()];
        later = new double[now.length];
        scales = new double[now.length];
        sliding = new boolean[now.length];
        int size = thresholds.isEmpty() ? 0 : start.length;
        gradient = new double[size];
        point = new double[size];
        above = new double[size];
        below = new double[size];
    }

    /** Notes on which thresholds a move begins by sliding. They hold it even where a trial step strays from them. */
    boolean beginMove(double[] state, double time) {
        Arrays.fill(sliding, false);
        boolean any = false;
        for (int k = 0; k < scales.length; k++) {
            LevelSurface surface = thresholds.get(k).surface;
            surface.gradient(state, values, time, gradient);
            scales[k] = 0;
            for (int i : surface.movable) {
                scales[k] += Math.abs(gradient[i])
                        * Math.max(Math.abs(state[i]), 1e-2 * (start[i] == 0 ? 1 : Math.abs(start[i])));
            }
            if (Math.abs(gap(k, state, time)) <= LAYER * scales[k]) {
                readBothSides(k, state, time);
                double pace = thresholds.get(k).pace.evaluate(state, values, time);
                sliding[k] = pace + along(k, above) < 0 && pace + along(k, below) > 0;
                any |= sliding[k];
            }
        }
        return any;
    }

    /**
     * Writes the drift, sliding where it must. It may move the state by a hair.
     *
     * @param pull the rate at which a state that has strayed is drawn back to its threshold
     */
    void velocity(double[] state, double time, double pull, double[] out) {
        if (now.length > 0) {
            functions.evaluate(state, time, now);
        }
        for (int k = 0; k < now.length; k++) {
            // On the very threshold, its side would be a matter of < against ≤.
            if (isActive(k) && Math.abs(gap(k, state, time)) < NUDGE * scales[k] / 2) {
                Threshold threshold = thresholds.get(k);
                threshold.surface.moveTo(threshold.level(now[k]) + NUDGE * scales[k], state, values, time, gradient);
            }
        }
        drift.evaluate(state, time, out);
        for (int k = 0; k < now.length; k++) {
            if (isActive(k)) {
                slide(k, state, time, pull, out);
            }
        }
    }

    /** For a scheme with fixed steps: the step, cut so as to end at a threshold beyond which the drift turns back. */
    double shorten(double step, double[] state, double time, double[] velocity) {
        if (now.length == 0 || !Double.isFinite(step)) {
            return step;
        }
        Arrays.setAll(point, i -> state[i] + step * velocity[i]);
        functions.evaluate(state, time, now);
        functions.evaluate(point, time + step, later);
        double share = 1;
        for (int k = 0; k < now.length; k++) {
            double level = thresholds.get(k).level(now[k]);
            double before = now[k] - level;
            double after = later[k] - level;
            if (before * after <= 0 && after != 0) {
                drift.evaluate(point, time + step, above);
                thresholds.get(k).surface.gradient(point, values, time + step, gradient);
                if (after * (along(k, above) + thresholds.get(k).pace.evaluate(point, values, time)) < 0) {
                    share = Math.min(share, Math.max(SHORTEST, before / (before - after)));
                }
            }
        }
        return share * step;
    }

    private boolean isActive(int k) {
        return sliding[k] || Math.abs(now[k] - thresholds.get(k).level(now[k])) <= LAYER * scales[k];
    }

    private void slide(int k, double[] state, double time, double pull, double[] velocity) {
        double gap = gap(k, state, time);
        readBothSides(k, state, time);
        double jump = along(k, above) - along(k, below);
        double side = gap > 0 ? 1 : 0;
        double fromBelow = along(k, velocity) + thresholds.get(k).pace.evaluate(state, values, time) - side * jump;
        if (fromBelow > 0 && fromBelow + jump < 0) {
            double share = Math.max(0, Math.min(1, (-pull * gap - fromBelow) / jump));
            for (int i = 0; i < above.length; i++) {
                velocity[i] += (share - side) * (above[i] - below[i]);
            }
        }
    }

    private void readBothSides(int k, double[] state, double time) {
        LevelSurface surface = thresholds.get(k).surface;
        double level = thresholds.get(k).level(surface.function.evaluate(state, values, time));
        System.arraycopy(state, 0, point, 0, point.length);
        surface.moveTo(level + NUDGE * scales[k], point, values, time, gradient);
        drift.evaluate(point, time, above);
        surface.moveTo(level - NUDGE * scales[k], point, values, time, gradient);
        drift.evaluate(point, time, below);
    }

    private double gap(int k, double[] state, double time) {
        double value = thresholds.get(k).surface.function.evaluate(state, values, time);
        return value - thresholds.get(k).level(value);
    }

    private double along(int k, double[] velocity) {
        double speed = 0;
        for (int i : thresholds.get(k).surface.movable) {
            speed += gradient[i] * velocity[i];
        }
        return speed;
    }

    private static Found find(Model model, boolean averaged) {
        Equations equations = model.equations();
        List<Expr> terms = averaged ? equations.drift() : equations.extraDrift();
        Map<Expr, Boolean> found = new LinkedHashMap<>();
        terms.forEach(term -> collect(term, found));
        List<Threshold> thresholds = new ArrayList<>();
        found.forEach((function, periodic) -> {
            LevelSurface surface = new LevelSurface(
                    function, equations.states(), i -> !terms.get(i).isZero() && !StateUses.isDriver(model, i));
            if (surface.movable.length > 0) {
                thresholds.add(new Threshold(surface, Derivative.of(function, Expr.Variable.TIME), periodic));
            }
        });
        return new Found(List.copyOf(thresholds));
    }

    private static void collect(Expr formula, Map<Expr, Boolean> found) {
        if (formula instanceof Expr.Unary unary) {
            if (unary.function() == MathFunction.FLOOR || unary.function() == MathFunction.CEIL) {
                found.put(unary.argument(), true);
            }
            collect(unary.argument(), found);
        } else if (formula instanceof Expr.Binary binary) {
            if (binary.operator().isComparison()) {
                found.putIfAbsent(Algebra.subtract(binary.left(), binary.right()), false);
            }
            collect(binary.left(), found);
            collect(binary.right(), found);
        } else if (formula instanceof Expr.Choice choice) {
            List.of(choice.condition(), choice.whenTrue(), choice.whenFalse()).forEach(part -> collect(part, found));
        }
    }
}
