package brink.analysis.phase;

import brink.model.Model;
import java.util.Arrays;

/** Rates are written for whole counts. That of meetings in pairs, k·N(N − 1), is negative between 0 and 1, yet sound. */
public final class WholeCounts {
    private WholeCounts() {}

    /** Whether an event's rate at a state is not negative, or is so only between the whole counts on either side. */
    public static boolean allow(Model model, int event, double[] state, double rate) {
        return rate >= 0
                || (Double.isFinite(rate)
                        && model.rates()
                                        .at(Arrays.stream(state)
                                                .map(Math::floor)
                                                .toArray())[event]
                                >= 0
                        && model.rates().at(Arrays.stream(state).map(Math::ceil).toArray())[event] >= 0);
    }
}
