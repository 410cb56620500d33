package brink.analysis.sweep;

import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One curve of equilibria, followed by pseudo-arclength continuation until it leaves the range, loses a species,
 * grows without bound or closes.
 *
 * @param points in the coordinates of the equations
 * @param stalled whether it ends for none of those reasons
 */
record EquilibriumBranch(BranchEquations equations, List<double[]> points, boolean stalled) {
    private static final double LONGEST_STEP = 0.008;
    private static final double SHORTEST_STEP = 1e-9;
    private static final double STRAIGHT = Math.cos(0.15);
    private static final double UNBOUNDED = 3;
    private static final int MAX_POINTS = 5000;

    /** A branch that stalls with a scaled count below this has lost that species. */
    private static final double GONE = 1e-4;

    static EquilibriumBranch through(BranchEquations equations, double[] seed, Progress progress) {
        Optional<double[]> tangent = equations.tangent(seed, equations.alongParameter());
        List<double[]> points = new ArrayList<>(List.of(seed));
        if (tangent.isEmpty()) {
            return new EquilibriumBranch(equations, points, false);
        }
        boolean ended = extend(
                equations, points, Arrays.stream(tangent.get()).map(x -> -x).toArray(), progress);
        Collections.reverse(points);
        if (points.size() < 3 || distance(points.get(0), seed) > 0) {
            ended &= extend(equations, points, tangent.get(), progress);
        }
        return new EquilibriumBranch(equations, points, !ended);
    }

    /** Whether an equilibrium lies on this branch. */
    boolean holds(double[] state, double share) {
        if (!equations.fits(state)) {
            return false;
        }
        double[] z = equations.point(state, share);
        for (int k = 0; k < points.size(); k++) {
            double[] from = points.get(Math.max(0, k - 1));
            double[] to = points.get(k);
            double length = distance(from, to);
            if (distance(from, z) + distance(z, to) <= 1.02 * length + 1e-7) {
                return true;
            }
        }
        return false;
    }

    /** The equilibrium a share of the way between two neighbouring ones. */
    Optional<double[]> between(double[] from, double[] to, double share) {
        double length = distance(from, to);
        double[] chord = IntStream.range(0, from.length)
                .mapToDouble(k -> (to[k] - from[k]) / length)
                .toArray();
        return equations.correct(ahead(from, chord, share * length), chord);
    }

    /** Adds points beyond the last, and says whether it came to a proper end. */
    private static boolean extend(BranchEquations equations, List<double[]> points, double[] first, Progress progress) {
        double[] origin = points.get(points.size() - 1);
        double[] z = origin;
        double[] tangent = first;
        int last = z.length - 1;
        double step = LONGEST_STEP;
        for (int taken = 0; taken < MAX_POINTS && step > SHORTEST_STEP; ) {
            progress.check();
            double room = tangent[last] == 0 ? step + 1 : ((tangent[last] > 0 ? 1 : 0) - z[last]) / tangent[last];
            if (room < SHORTEST_STEP || Arrays.stream(z).anyMatch(x -> x > UNBOUNDED)) {
                return true;
            }
            double[] guess = ahead(z, tangent, Math.min(step, room));
            double[] earlier = tangent;
            double reach = step;
            guess[last] = room <= step ? Math.rint(guess[last]) : guess[last];
            Optional<double[]> next = equations
                    .correct(guess, room <= step ? equations.alongParameter() : tangent)
                    .filter(point -> distance(point, guess) < reach / 4)
                    .filter(point -> IntStream.range(0, last).allMatch(k -> point[k] > 0));
            Optional<double[]> turned =
                    next.flatMap(point -> equations.tangent(point, earlier)).filter(t -> dot(t, earlier) > STRAIGHT);
            if (turned.isEmpty()) {
                step /= 2;
                continue;
            }
            double[] before = z;
            z = next.orElseThrow();
            tangent = turned.get();
            if (taken++ > 2 && distance(before, origin) + distance(origin, z) < 1.02 * distance(before, z)) {
                points.add(origin);
                return true;
            }
            points.add(z);
            step = Math.min(LONGEST_STEP, 1.5 * step);
        }
        return Arrays.stream(z, 0, last).anyMatch(x -> x < GONE) || Math.min(z[last], 1 - z[last]) < GONE;
    }

    static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return Math.sqrt(sum);
    }

    private static double[] ahead(double[] z, double[] direction, double length) {
        return IntStream.range(0, z.length)
                .mapToDouble(k -> z[k] + length * direction[k])
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }
}
