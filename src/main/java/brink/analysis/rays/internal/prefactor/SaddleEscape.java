package brink.analysis.rays.internal.prefactor;

import brink.analysis.phase.Equilibrium;
import brink.analysis.rays.internal.solver.OutwardRays;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.analysis.rays.internal.solver.SaddleSides;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.Arrays;

/**
 * The rate of crossing a saddle: Kramers' formula, for flows that need not be gradients. Near the saddle the chance of
 * going on is the tail of a normal law, exp(−U)/√(4πU), where U is the action still to be spent.
 */
public final class SaddleEscape {
    /** The current is taken where this share of the action is left: near the saddle, but clear of the ray's own end. */
    private static final double LEFT = 2e-5;

    private SaddleEscape() {}

    /**
     * The climb to a saddle from one side.
     *
     * @param end where the fall on the other side ends
     */
    public static Escape of(RaySystem system, Equilibrium saddle, int side, double[] end, Progress progress) {
        PrescribedSpecies all = new PrescribedSpecies(system, system.reduction.kept());
        double[] inside = SaddleSides.beside(system, saddle, side);
        double[] logs = Arrays.stream(all.species)
                .mapToDouble(i -> Math.log(inside[i] / system.rest(i)))
                .toArray();
        try {
            OutwardRays route = new OutwardRays(
                    RaySolver.forAction(system, EscapeProfile.COARSE, progress), all, logs, new double[logs.length]);
            try {
                return EscapeProfile.settle(
                        system,
                        route.followTo(1),
                        route.conditions(route.at(1)),
                        profile -> match(profile, saddle, end),
                        progress);
            } catch (RayLostException lost) {
                return Escape.unknown(
                        lost.cause == RayLostException.Cause.NOT_CHEAPEST ? 0 : route.highestAction(), lost.clause());
            }
        } catch (RayLostException lost) {
            return Escape.unknown(0, lost.clause());
        }
    }

    private static Escape match(EscapeProfile profile, Equilibrium saddle, double[] end) {
        double[] top = profile.system.reduction.project(saddle.state());
        // The momentum falls to zero in proportion to the distance left.
        double rest = rise(profile.end(), profile.end().counts(), top) / 2;
        int index = profile.before(LEFT * profile.action);
        RaySection section = profile.sections.get(index);
        double left = profile.after(index) + rest;
        double action = profile.action + rest;
        // A loss close beyond the saddle also catches paths that would have come back.
        double drop = Math.pow(rise(section, top, profile.system.reduction.project(end)), 2) / (4 * left);
        double scarcest = Arrays.stream(saddle.state()).min().orElseThrow();
        return new Escape(
                action,
                UncertainValue.approximate(
                        section.logCurrent(profile.flat()) - Math.log(4 * Math.PI * left) / 2 - action,
                        0.7 * Math.exp(-drop) + 1 / scarcest + Math.sqrt(LEFT)),
                end,
                profile.duration());
    }

    private static double rise(RaySection section, double[] from, double[] to) {
        double sum = 0;
        for (int i = 0; i < from.length; i++) {
            sum += section.momentum()[i] * (to[i] - from[i]);
        }
        return sum;
    }
}
