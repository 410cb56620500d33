package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.splitting.LocalDynamics.Move;
import brink.model.Field;
import brink.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns the {@link ActionGuide} to one waypoint from a pilot. It fits the dynamics along the way that real arrivals
 * took, and carries the waypoint's normal back along it by the adjoint equation of the rays. It
 * needs only steps, so it serves for matrices, catastrophes and drivers, which have no rays of their own.
 */
final class GuideFitter {
    private static final int MOST_FEATURES = 48;
    private static final int MOST_MOVES = 6000;
    private static final int MOST_TRAILS = 32;
    private static final int STRETCHES = 16;
    private static final int MOVES_PER_FEATURE = 40;
    private static final int PLANES = 20;
    private static final int PHASES = 4;

    private record Step(double time, double[] from, double[] to) {}

    private final SplittingProblem problem;
    private final int waypoint;
    private final StateFeatures features;
    /** Null if interventions or a matrix do part of the steering, so that the steps themselves must tell. */
    private final @Nullable Field drift;

    private final Deque<Step> steps = new ArrayDeque<>();
    private final Deque<Walker.Footprint> trails = new ArrayDeque<>();
    private final double[] margins;

    GuideFitter(SplittingProblem problem, int waypoint) {
        this.problem = problem;
        this.waypoint = waypoint;
        Model model = problem.model;
        features = new StateFeatures(model, problem.waypoints.get(waypoint));
        boolean flows = model.equations().matrix().isEmpty()
                && model.equations().triggers().stream().allMatch(trigger -> trigger.every() == null);
        drift = flows ? model.drift() : null;
        margins = new double[problem.waypoints.size()];
    }

    /** With one variable there is nothing to learn. */
    boolean isUseful() {
        return problem.model.dimension() > 1 && features.size() <= MOST_FEATURES;
    }

    /** Whether it learns from the steps alone, and so needs many. */
    boolean isEmpirical() {
        return drift == null;
    }

    void addStep(double[] from, Walker walker) {
        steps.addLast(new Step(walker.run.time(), from.clone(), walker.state.clone()));
        if (steps.size() > (drift == null ? 5 : 1) * MOST_MOVES) {
            steps.removeFirst();
        }
    }

    /** Forgets the steps, as it must when their length changes. */
    void clearSteps() {
        steps.clear();
    }

    /** Keeps one trail a step, since walkers that arrive together are close kin. */
    void addArrival(Walker.Footprint trail, double step) {
        if (trails.isEmpty() || trail.time() >= trails.getLast().time() + step) {
            trails.addLast(trail);
        }
        if (trails.size() > MOST_TRAILS) {
            trails.removeFirst();
        }
    }

    /** Null if it has seen too little. */
    @Nullable
    ActionGuide fit(double step) {
        List<Move> moves = steps.stream()
                .map(taken -> move(taken, step))
                .filter(move -> Double.isFinite(Arrays.stream(move.expected()).sum()))
                .toList();
        int near = Math.max(MOVES_PER_FEATURE * (features.size() + 1), moves.size() / (drift == null ? 6 : 20));
        if (!isUseful() || moves.size() < near || trails.isEmpty()) {
            return null;
        }
        List<double[]> way = wayBack();
        double[] weights = LocalDynamics.fit(moves, step).metric();
        int stride = (way.size() + STRETCHES - 1) / STRETCHES;
        List<LocalDynamics> passed = new ArrayList<>();
        for (int lag = 0; lag < way.size(); lag += stride) {
            double[] place = way.get(Math.min(way.size() - 1, lag + stride / 2));
            double[] gaps = moves.stream()
                    .mapToDouble(move -> gap(move.from(), place, weights))
                    .toArray();
            double reach = Arrays.stream(gaps).sorted().toArray()[near - 1];
            List<Move> nearest = IntStream.range(0, gaps.length)
                    .filter(k -> gaps[k] <= reach)
                    .mapToObj(moves::get)
                    .toList();
            passed.addAll(Collections.nCopies(Math.min(stride, way.size() - lag), LocalDynamics.fit(nearest, step)));
        }
        return carryBack(passed, step, moves.stream().map(Move::from).toList());
    }

    private static double gap(double[] one, double[] other, double[] weights) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += weights[i] * (one[i] - other[i]) * (one[i] - other[i]);
        }
        return sum;
    }

    /** The mean features at each step before the arrival, back to where walkers are ordinary and a little further. */
    private List<double[]> wayBack() {
        List<Walker.Footprint> places = new ArrayList<>(trails);
        List<double[]> way = new ArrayList<>();
        for (int length = Integer.MAX_VALUE; way.size() < length; ) {
            places.replaceAll(place -> place.before() == null ? place : place.before());
            double[] mean = new double[features.size()];
            for (Walker.Footprint place : places) {
                double[] own = featuresOf(place.state(), place.time());
                Arrays.setAll(mean, i -> mean[i] + own[i] / places.size());
            }
            way.add(mean);
            if (2 * places.stream().filter(Walker.Footprint::isOrdinary).count() > places.size()) {
                length = Math.min(length, way.size() + way.size() / 4 + 2);
            }
        }
        return way;
    }

    private @Nullable ActionGuide carryBack(List<LocalDynamics> passed, double step, List<double[]> usual) {
        int size = features.size();
        double[] normal = new double[size];
        normal[features.leading()] = 1;
        double constant = -features.goal();
        double variance = 0;
        List<double[]> planes = new ArrayList<>();
        List<Double> lags = new ArrayList<>();
        for (int lag = 1; lag <= passed.size(); lag++) {
            LocalDynamics local = passed.get(lag - 1);
            int parts = drift == null
                    ? 1
                    : (int) Math.min(1000, 1 + 8 * step * local.slopes().getNorm());
            for (int part = 0; part < parts; part++) {
                double[] turn = local.slopes().operate(normal);
                double[] shaken = local.noise().operate(normal);
                for (int i = 0; i < size; i++) {
                    constant += step / parts * normal[i] * local.velocity()[i];
                    variance += step / parts * normal[i] * shaken[i];
                    normal[i] += step / parts * turn[i];
                }
            }
            double[] plane = Arrays.copyOf(normal, size + 1);
            plane[size] = constant;
            double deviation = Math.sqrt(variance);
            Arrays.setAll(plane, i -> plane[i] / deviation);
            // The planes lie closest together just before the arrival, where they turn fastest.
            boolean due = lag >= passed.size() * Math.pow((planes.size() + 1.0) / PLANES, 1.5);
            if (due && Arrays.stream(plane).allMatch(Double::isFinite)) {
                planes.add(plane);
                lags.add(lag * step);
            }
        }
        return planes.isEmpty()
                ? null
                : ActionGuide.pruned(
                        features, planes, lags.stream().mapToDouble(lag -> lag).toArray(), usual);
    }

    private Move move(Step taken, double step) {
        double[] from = featuresOf(taken.from, taken.time - step);
        double[] actual = featuresOf(taken.to, taken.time);
        Arrays.setAll(actual, i -> (actual[i] - from[i]) / step);
        if (drift == null) {
            return new Move(from, actual, actual);
        }
        double instant = 1e-4 * step;
        double[] ahead = taken.from.clone();
        double[] velocity = new double[ahead.length];
        int phases = problem.calendar.period() > 0 ? PHASES : 1;
        for (int phase = 0; phase < phases; phase++) {
            drift.evaluate(taken.from, taken.time + problem.calendar.period() * phase / phases, velocity);
            Arrays.setAll(ahead, i -> ahead[i] + velocity[i] * instant / phases);
        }
        double[] expected = featuresOf(ahead, taken.time - step);
        Arrays.setAll(expected, i -> (expected[i] - from[i]) / instant);
        return new Move(from, expected, actual);
    }

    private double[] featuresOf(double[] state, double time) {
        double[] out = new double[features.size()];
        problem.margins.evaluate(state, time, margins);
        Arrays.setAll(out, i -> features.at(i, state, margins[waypoint]));
        return out;
    }
}
