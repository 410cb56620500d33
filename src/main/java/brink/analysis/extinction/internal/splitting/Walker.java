package brink.analysis.extinction.internal.splitting;

import brink.analysis.simulation.Run;
import org.jspecify.annotations.Nullable;

/** A run of a weighted ensemble. */
final class Walker {
    /** Walkers with more than this share of the weight ahead of them are ordinary ones. */
    private static final double ORDINARY = 0.2;

    /** A point on a walker's way, shared with all its descendants. */
    record Footprint(
            double time,
            double rarity,
            double[] state,
            @Nullable Footprint before) {
        boolean isOrdinary() {
            return rarity > ORDINARY;
        }
    }

    final Run run;
    final double[] state;
    /** The probability that it stands for. */
    double weight;
    /** The ranking in which it stands out most. */
    int ranking;
    /** The share of the weight that is as far on in that ranking. */
    double rarity = 1;

    @Nullable
    Footprint trail;

    Walker(Run run, int dimension) {
        this.run = run;
        state = new double[dimension];
        look();
    }

    /** Its rarity in factors of e. */
    double depth() {
        return -Math.log(rarity);
    }

    /** Reads the run's state. */
    void look() {
        for (int i = 0; i < state.length; i++) {
            state[i] = run.count(i);
        }
    }

    void branchFrom(Walker parent, long stream) {
        run.branchFrom(parent.run, stream);
        System.arraycopy(parent.state, 0, state, 0, state.length);
        weight = parent.weight;
        ranking = parent.ranking;
        rarity = parent.rarity;
        trail = parent.trail;
    }
}
