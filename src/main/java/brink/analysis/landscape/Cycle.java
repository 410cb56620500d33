package brink.analysis.landscape;

import brink.base.Numbers;
import java.util.List;

/**
 * A limit cycle. It attracts only if it is stable; an unstable one is the rim of a basin.
 *
 * @param times of each state, from 0 to the period
 * @param states once round, ending where they begin
 */
public record Cycle(double[] times, List<double[]> states, boolean stable) implements Attractor {
    public double period() {
        return times[times.length - 1];
    }

    @Override
    public String inWords() {
        return "the limit cycle of period " + Numbers.significant(period(), 4);
    }
}
