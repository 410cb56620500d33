package brink.analysis.rays.internal.calibration;

import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.base.NotApplicableException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.ModelFeature;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How the action W of the species shown is distributed under the density A·exp(−W). The density is integrated along
 * spokes, and round the equilibrium by the trapezoidal rule, which converges very fast on a periodic function.
 */
public final class ActionLaw {
    private static final int FIRST_SPOKES = 12;
    private static final int MOST_SPOKES = 96;
    /** The change in a share on leaving out every other spoke, below which there are enough. */
    private static final double SETTLED = 0.004;
    /** The error in a share for each unit of the two measures of {@link #smallness}, from comparison with exact laws. */
    private static final double PER_DEFECT = 0.17;

    private static final double PER_TILT = 0.08;

    private static final double LARGEST_ERROR = 0.04;
    private static final double LARGEST_GUESS = 0.02;
    private static final double MOST_DOOMED = 0.2;

    private final PolarFrame frame;
    private final List<Spoke> spokes;
    private final List<SpokeMass> masses;

    private ActionLaw(PolarFrame frame, List<Spoke> spokes) {
        this.frame = frame;
        this.spokes = spokes;
        double[] invasion =
                IntStream.range(0, frame.size).mapToDouble(this::invasion).toArray();
        masses = spokes.stream()
                .map(spoke -> new SpokeMass(frame, spoke, invasion))
                .toList();
    }

    /** The law as far out as a level needs, or an exception that says why it cannot be trusted. */
    public static ActionLaw of(PrescribedSpecies shown, double highestLevel, Progress progress) {
        PolarFrame frame = new PolarFrame(shown);
        double highest = 1 - Math.log1p(-Math.max(0.99, highestLevel));
        List<Spoke> spokes = List.of();
        for (int count = frame.size == 1 ? 2 : FIRST_SPOKES; ; count *= 2) {
            List<Spoke> known = spokes;
            Spoke[] all = new Spoke[count];
            Parallel.forEach(
                    count,
                    progress,
                    k -> all[k] = k % 2 == 0 && !known.isEmpty()
                            ? known.get(k / 2)
                            : new Spoke(frame, 2 * Math.PI * k / all.length, highest, progress));
            spokes = List.of(all);
            ActionLaw law = new ActionLaw(frame, spokes);
            law.requireValid();
            if (count == MOST_SPOKES || law.unsettled() <= SETTLED) {
                law.requireSettled();
                return law;
            }
        }
    }

    /** The action within which a share of the probability lies. */
    public double actionHolding(double level) {
        double low = 0;
        double high = 8;
        for (int k = 0; k < 24; k++) {
            double middle = (low + high) / 2;
            if (share(middle * middle, 1) < level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high * high;
    }

    /** An estimate of the largest error in a share. */
    public double error() {
        return smallness() + unsettled() + fraction(SpokeMass::guessed) + graininess();
    }

    private void requireValid() {
        Optional<RayLostException> obstacle = IntStream.range(0, spokes.size())
                .boxed()
                .max(Comparator.comparingDouble(k -> masses.get(k).guessed()))
                .flatMap(k -> spokes.get(k).obstacle());
        double guessed = fraction(SpokeMass::guessed);
        if (guessed < MOST_DOOMED && !(smallness() <= LARGEST_ERROR && fraction(SpokeMass::doomed) <= MOST_DOOMED)) {
            throw refusal("the fluctuations are too large beside the populations for the rays' density");
        }
        if (obstacle.isPresent() && !(guessed <= LARGEST_GUESS)) {
            throw refusal("part of the probability lies beyond where "
                    + obstacle.get().clause());
        }
    }

    private void requireSettled() {
        if (!(unsettled() <= LARGEST_GUESS)) {
            throw refusal("the integral of the density does not converge");
        }
    }

    private static NotApplicableException refusal(String clause) {
        return new NotApplicableException("The contours cannot be calibrated: " + clause + ".");
    }

    /** The next order in 1/K, judged by how far the density's integral is from 1, and by how much A varies. */
    private double smallness() {
        double angle = frame.size == 1 ? 1 : 2 * Math.PI / spokes.size();
        double log = Math.log(angle * mass(Double.POSITIVE_INFINITY, 1));
        return Math.max(PER_DEFECT * log * log, PER_TILT * fraction(SpokeMass::tilt));
    }

    /** A contour takes a whole state or none of it, so the share of whole counts rises in steps. */
    private double graininess() {
        if (frame.system.model.eventCount() == 0 || frame.system.model.has(ModelFeature.NOISE)) {
            return 0;
        }
        double likeliest = Math.exp(spokes.get(0).points.get(0).logAmplitude());
        return frame.size == 1 ? 0.8 * likeliest : 0.3 * Math.pow(likeliest, 0.75);
    }

    private double unsettled() {
        return frame.size == 1
                ? 0
                : DoubleStream.of(0.7, 1.5, 3)
                        .map(action -> Math.abs(share(action, 2) - share(action, 1)))
                        .max()
                        .orElseThrow();
    }

    private double fraction(ToDoubleFunction<SpokeMass> part) {
        return masses.stream().mapToDouble(part).sum() / mass(Double.POSITIVE_INFINITY, 1);
    }

    private double share(double action, int every) {
        return mass(action, every) / mass(Double.POSITIVE_INFINITY, every);
    }

    private double mass(double action, int every) {
        double sum = 0;
        for (int k = 0; k < masses.size(); k += every) {
            sum += masses.get(k).within(action);
        }
        return sum;
    }

    /** Minus the momentum of a species where its axis is cheapest to reach; infinite if that is out of reach. */
    private double invasion(int k) {
        return spokes.stream()
                .filter(spoke -> spoke.emptied == k && spoke.endsAtAxis())
                .map(Spoke::last)
                .min(Comparator.comparingDouble(Spoke.Point::action))
                .map(point -> -point.momentum()[k])
                .filter(rate -> rate > 0)
                .orElse(Double.POSITIVE_INFINITY);
    }
}
