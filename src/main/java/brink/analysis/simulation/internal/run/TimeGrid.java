package brink.analysis.simulation.internal.run;

import brink.base.InputException;
import brink.base.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** The times at which runs are recorded. */
public final class TimeGrid {
    public static final int MAX_TIMES = 1_000_001;

    private static final MathContext TYPED = new MathContext(15);

    private TimeGrid() {}

    /** 0, every, 2·every and so on, ending with {@code until} even where that is not a multiple. */
    public static double[] of(double until, double every) {
        if (!(until > 0 && Double.isFinite(until))) {
            throw new InputException("The end time must be positive, not " + Numbers.significant(until, 6) + ".");
        }
        if (!(every > 0)) {
            throw new InputException(
                    "The time between records must be positive, not " + Numbers.significant(every, 6) + ".");
        }
        double steps = Math.max(1, Math.ceil(until / every - 1e-9));
        if (steps >= MAX_TIMES) {
            throw new InputException("Recording every " + Numbers.significant(every, 6) + " until "
                    + Numbers.significant(until, 6) + " passes the limit of a million times. Record less often.");
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(k -> k == steps ? until : tidy(k * every))
                .toArray();
    }

    /** Removes the rounding from a multiple, so that 3 × 0.1 is the same time as 0.3. */
    public static double tidy(double time) {
        return time == Math.rint(time) || !Double.isFinite(time) ? time : new BigDecimal(time, TYPED).doubleValue();
    }
}
