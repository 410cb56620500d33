package brink.analysis.sweep;

import java.util.List;

/**
 * The equilibria of a model along one parameter.
 *
 * @param branches curves of equilibria; each passes through the bifurcations on it
 * @param bifurcations in order of the parameter
 * @param swings the limit cycles of a two-species model at some values of the parameter
 */
public record Diagram(
        Variation variation,
        List<List<Point>> branches,
        List<Bifurcation> bifurcations,
        List<Swing> swings,
        List<String> notes) {

    /**
     * One equilibrium of a branch.
     *
     * @param deviations of each species by the Gaussian approximation; NaN where the point is not stable
     */
    public record Point(double value, double[] state, boolean stable, double[] deviations) {}

    /** Where an eigenvalue crosses the imaginary axis. */
    public record Bifurcation(Kind kind, double value, double[] state) {}

    /** The least and greatest count of each species round a limit cycle. */
    public record Swing(double value, double[] low, double[] high, boolean stable) {}

    /** What happens at a bifurcation. */
    public enum Kind {
        /** Two equilibria meet and vanish: a tipping point. */
        FOLD("Fold"),
        /** A branch passes through one that lacks a species. */
        TRANSCRITICAL("Transcritical"),
        /** A limit cycle is born or dies. */
        HOPF("Hopf"),
        /** Branches with the same species cross, as in a pitchfork. */
        BRANCH_POINT("Branch point");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }
}
