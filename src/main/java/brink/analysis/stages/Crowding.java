package brink.analysis.stages;

import brink.model.Model;

/** The counts at which entries that depend on counts are taken. */
public enum Crowding {
    /** Near zero, in the proportions of the start: whether the population can recover. */
    RARE("at low density"),
    START("at the starting counts");

    /** Small enough to vanish beside any carrying capacity, while ratios of counts keep their meaning. */
    private static final double FEW = 1e-30;

    private final String words;

    Crowding(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** The whole state, with drivers at their means. No count is exactly 0, where ratios are undefined. */
    double[] state(Model model) {
        double[] state = model.start();
        for (int i = 0; i < model.speciesCount(); i++) {
            state[i] = state[i] == 0 ? FEW * (this == RARE ? 1e-12 : 1) : this == RARE ? FEW * state[i] : state[i];
        }
        return state;
    }
}
