package brink.analysis.landscape;

import brink.base.Numbers;
import java.util.Arrays;
import java.util.List;

/** Where the deterministic motion settles. */
public sealed interface Attractor permits Attractor.Point, Cycle {
    /** The states that make it up, in order. */
    List<double[]> states();

    /** For example "the stable point (50, 50)". */
    String inWords();

    /** Whether some species is absent from it. */
    default boolean lacksSpecies() {
        return Arrays.stream(states().get(0)).anyMatch(count -> count == 0);
    }

    /** A stable equilibrium. */
    record Point(double[] state) implements Attractor {
        @Override
        public List<double[]> states() {
            return List.of(state);
        }

        @Override
        public String inWords() {
            return "the stable point " + Numbers.point(state, 4);
        }
    }
}
