package brink.analysis.rays.internal.calibration;

import brink.analysis.rays.internal.calibration.Spoke.Point;
import java.util.List;

/** The probability along a {@link Spoke}, for each radian, by the action at which it lies. */
final class SpokeMass {
    private static final int CELLS = 120;
    /** Where rays stop early, the density is carried on for this many standard deviations, as a guess. */
    private static final double GUESSED_REACH = 2.5;

    private final PolarFrame frame;
    private final Spoke spoke;
    private final double[] invasion;
    private final double[] logAmplitudes;
    private final double[] actions = new double[CELLS + 1];
    private final double[] masses = new double[CELLS];
    private double guessed;
    private double absorbed;
    private double tilt;

    /**
     * Integrates along the spoke.
     *
     * @param invasion for each species shown, ln of births over deaths when it is rare
     */
    SpokeMass(PolarFrame frame, Spoke spoke, double[] invasion) {
        this.frame = frame;
        this.spoke = spoke;
        this.invasion = invasion;
        logAmplitudes = spoke.points.stream()
                .mapToDouble(point -> point.logAmplitude() + Math.log(survival(point.radius())))
                .toArray();
        double known = spoke.last().radius();
        double width = Math.min(spoke.edge, known + GUESSED_REACH) / CELLS;
        for (int cell = 0; cell < CELLS; cell++) {
            double radius = (cell + 0.5) * width;
            actions[cell + 1] = action((cell + 1) * width);
            double mass = Math.exp(logAmplitude(radius) - action(radius)) * width * frame.volume();
            double change = logAmplitude(radius)
                    - Math.log(survival(radius))
                    - spoke.points.get(0).logAmplitude();
            for (int k = 0; k < frame.size; k++) {
                double count = frame.count(k, radius * spoke.heading[k]);
                mass *= frame.stretch(k, count) * (k > 0 ? radius : 1);
                change += Math.log(count / frame.rest(k));
            }
            masses[cell] = mass;
            guessed += radius > known && spoke.obstacle().isPresent() ? mass : 0;
            tilt += mass * change * change;
            absorbed += mass * (1 - survival(radius));
        }
    }

    /** The probability of the states with at most this action. */
    double within(double action) {
        double sum = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            double low = Math.min(actions[cell], actions[cell + 1]);
            double high = Math.max(actions[cell], actions[cell + 1]);
            sum += masses[cell] * (action >= high ? 1 : action <= low ? 0 : (action - low) / (high - low));
        }
        return sum;
    }

    /** The integral of the density times the squared change in ln A since the equilibrium, with A for ln N. */
    double tilt() {
        return tilt;
    }

    /** The probability beyond an obstacle, which no ray has reached. */
    double guessed() {
        return guessed;
    }

    /** The probability of the states from which a species will be lost before it recovers. */
    double doomed() {
        return absorbed;
    }

    /**
     * The chance that no rare species dies out, by its branching process. The ray's density, which grows without limit
     * at an axis, is matched to the law near zero by this factor.
     */
    private double survival(double radius) {
        double chance = 1;
        for (int k = 0; k < frame.size; k++) {
            chance *= Double.isInfinite(invasion[k])
                    ? 1
                    : -Math.expm1(-invasion[k] * frame.count(k, radius * spoke.heading[k]));
        }
        return chance;
    }

    /** A cubic between rays, and a straight line beyond the last. */
    private double action(double radius) {
        Point last = spoke.last();
        if (radius >= last.radius()) {
            return last.action() + Math.max(0, last.slope()) * (radius - last.radius());
        }
        int next = after(radius);
        Point a = spoke.points.get(next - 1);
        Point b = spoke.points.get(next);
        double width = b.radius() - a.radius();
        double s = (radius - a.radius()) / width;
        return a.action()
                + s * s * (3 - 2 * s) * (b.action() - a.action())
                + width * s * (1 - s) * ((1 - s) * a.slope() - s * b.slope());
    }

    /** Through the four nearest rays, and level beyond the last. */
    private double logAmplitude(double radius) {
        List<Point> points = spoke.points;
        if (radius >= spoke.last().radius()) {
            return logAmplitudes[points.size() - 1];
        }
        int from = Math.max(0, Math.min(after(radius) - 2, points.size() - 4));
        int to = Math.min(points.size(), from + 4);
        double sum = 0;
        for (int i = from; i < to; i++) {
            double weight = 1;
            for (int j = from; j < to; j++) {
                double other = points.get(j).radius();
                weight *= j == i ? 1 : (radius - other) / (points.get(i).radius() - other);
            }
            sum += weight * logAmplitudes[i];
        }
        return sum;
    }

    private int after(double radius) {
        int next = 1;
        while (spoke.points.get(next).radius() <= radius) {
            next++;
        }
        return next;
    }
}
