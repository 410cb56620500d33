package brink.analysis.landscape;

import brink.model.Field;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Curves in the plane, as lists of points. */
final class PlaneCurves {
    private static final int PIECES = 6;

    /** The two-point Gauss rule, which never evaluates the noise on an axis where a path ends. */
    private static final double[] GAUSS = {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};

    private PlaneCurves() {}

    /** A cubic curve through the corners, whose tangents are those of the parabola through each three. */
    static List<double[]> smooth(List<double[]> corners) {
        List<double[]> points = new ArrayList<>();
        for (double[] corner : corners) {
            if (points.isEmpty() || distance(points.get(points.size() - 1), corner) > 1e-6) {
                points.add(corner);
            }
        }
        List<double[]> curve = new ArrayList<>(List.of(points.get(0)));
        for (int k = 0; k + 1 < points.size(); k++) {
            double[] from = points.get(k);
            double[] to = points.get(k + 1);
            double length = distance(from, to);
            double[] leaving = tangent(points, k);
            double[] arriving = tangent(points, k + 1);
            for (int piece = 1; piece <= PIECES; piece++) {
                double s = (double) piece / PIECES;
                double[] point = new double[2];
                for (int c = 0; c < 2; c++) {
                    point[c] = from[c]
                            + s * s * (3 - 2 * s) * (to[c] - from[c])
                            + length * s * (1 - s) * ((1 - s) * leaving[c] - s * arriving[c]);
                }
                curve.add(point);
            }
        }
        return curve;
    }

    /** The geometric action of a path through states. No grid enters it, so it bounds the least action from above. */
    static double action(Model model, List<double[]> states) {
        Field drift = model.drift();
        Field diffusion = model.diffusion();
        double sum = 0;
        for (int k = 1; k < states.size(); k++) {
            double[] from = states.get(k - 1);
            double[] step = {states.get(k)[0] - from[0], states.get(k)[1] - from[1]};
            for (double s : GAUSS) {
                // A path along an absorbing axis is the limit of paths beside it.
                double[] at = {offZero(from[0] + s * step[0]), offZero(from[1] + s * step[1])};
                double[] b = drift.at(at);
                double[] d = diffusion.at(at);
                sum += (Math.sqrt(inner(d, b, b) * inner(d, step, step)) - inner(d, b, step)) / 2;
            }
        }
        return sum;
    }

    private static double offZero(double count) {
        return count == 0 ? 1e-30 : count;
    }

    /** uᵀD⁻¹v. */
    private static double inner(double[] d, double[] u, double[] v) {
        return (d[3] * u[0] * v[0] - d[1] * (u[0] * v[1] + u[1] * v[0]) + d[0] * u[1] * v[1])
                / (d[0] * d[3] - d[1] * d[1]);
    }

    private static double[] tangent(List<double[]> points, int k) {
        int before = Math.max(0, k - 1);
        int after = Math.min(points.size() - 1, k + 1);
        double[] here = points.get(k);
        double back = distance(points.get(before), here);
        double ahead = distance(here, points.get(after));
        double[] tangent = new double[2];
        for (int c = 0; c < 2; c++) {
            double in = (here[c] - points.get(before)[c]) / back;
            double out = (points.get(after)[c] - here[c]) / ahead;
            tangent[c] = before == k ? out : after == k ? in : (ahead * in + back * out) / (back + ahead);
        }
        return tangent;
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
}
