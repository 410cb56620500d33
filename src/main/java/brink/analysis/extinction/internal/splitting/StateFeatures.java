package brink.analysis.extinction.internal.splitting;

import brink.model.Model;
import brink.model.StateRole;

/**
 * The coordinates in which a guide is linear: the square roots of the counts, in which demographic noise is much the
 * same everywhere; drivers as they are; and, unless the waypoint is one species' level, the root of its margin.
 */
final class StateFeatures {
    private final boolean[] rooted;
    private final int species;
    /** Keeps the root of a count smooth at zero. */
    private final double offset;
    /** The level from which the margin is measured. */
    private final double level;

    StateFeatures(Model model, Waypoint waypoint) {
        rooted = new boolean[model.dimension()];
        for (int i = 0; i < model.speciesCount(); i++) {
            rooted[i] = model.roles().get(i) != StateRole.DRIVER;
        }
        species = waypoint.species();
        boolean individuals = model.eventCount() > 0
                || model.equations().matrix().filter(step -> step.individuals()).isPresent();
        offset = individuals ? 1 : 1e-9;
        double atZero = waypoint.margin().evaluate(new double[model.dimension()], model.values(), 0);
        level = atZero < 0 && Double.isFinite(atZero) ? -atZero : 0;
    }

    int size() {
        return rooted.length + (species < 0 ? 1 : 0);
    }

    /** The index of the feature that falls to {@link #goal} at the waypoint. */
    int leading() {
        return species < 0 ? rooted.length : species;
    }

    double goal() {
        return root(level);
    }

    double at(int feature, double[] state, double margin) {
        if (feature == rooted.length) {
            return root(margin + level);
        }
        return rooted[feature] ? root(state[feature]) : state[feature];
    }

    private double root(double count) {
        return Math.copySign(Math.sqrt(Math.abs(count + offset)), count + offset);
    }
}
