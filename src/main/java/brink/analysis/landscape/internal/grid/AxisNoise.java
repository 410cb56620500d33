package brink.analysis.landscape.internal.grid;

import brink.model.Model;

/** What the noise does where one species' count falls to zero. */
public enum AxisNoise {
    /** Nothing special: the coordinate is no count, and may be negative. */
    NONE,
    /** Counts end there, but immigration keeps the noise alive. */
    WALL,
    /** The variance falls like N, as with births and deaths: the axis is reached at a finite cost, and never left. */
    ABSORBING,
    /** The variance falls like N², as with environmental noise alone: the axis is infinitely far away. */
    UNREACHABLE;

    /** Judged by how the variance scales near the axis, with the other species at a typical count. */
    public static AxisNoise of(Model model, int species, double[] typical) {
        double[] state = typical.clone();
        state[species] = 1e-9 * typical[species];
        double near = model.diffusion().at(state)[3 * species];
        state[species] *= Math.E;
        double power = Math.log(model.diffusion().at(state)[3 * species] / near);
        if (power > 0.5) {
            return power > 1.9 ? UNREACHABLE : ABSORBING;
        }
        return model.eventCount() > 0 ? WALL : NONE;
    }

    boolean silencesNoise() {
        return this == ABSORBING || this == UNREACHABLE;
    }
}
