package brink.analysis.extinction;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Orbit;
import brink.analysis.simulation.TimeScale;
import brink.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Populations with nothing to limit them, such as a birth and death process with more births than deaths. They die out
 * early or never, so a cap that held them back would make certain a loss that is not.
 */
final class UnlimitedGrowth {
    /** The equations must multiply every watched species by this much. */
    private static final double GROWTH = 1e6;

    private static final double TIME_SCALES = 100;
    private static final double DEVIATIONS = 6;

    private UnlimitedGrowth() {}

    /** Whether the rates are constant and no equilibrium with every species present is stable. */
    static boolean hasNoRest(Model model) {
        return DiffusionMethod.SUPPORT.accepts(model)
                && model.dimension() <= Equilibria.MAX_SPECIES
                && Equilibria.of(model).reference().isEmpty();
    }

    /** Whether, from above the start and all equilibria, every watched species grows without limit. */
    static boolean happens(Question question) {
        Model model = question.model();
        if (!question.cap().isEmpty() || !hasNoRest(model)) {
            return false;
        }
        double[] levels = question.levels();
        double[] from = CapGuesses.guess(model, DEVIATIONS);
        double[][] counts =
                Orbit.trace(model, from, TIME_SCALES * TimeScale.of(model)).counts();
        return IntStream.range(0, from.length).filter(i -> levels[i] >= 0).allMatch(i -> grows(counts[i]));
    }

    /** A boom that turns to a crash is no escape. */
    private static boolean grows(double[] counts) {
        double last = counts[counts.length - 1];
        return last > GROWTH * counts[0] && last == Arrays.stream(counts).max().orElseThrow();
    }
}
