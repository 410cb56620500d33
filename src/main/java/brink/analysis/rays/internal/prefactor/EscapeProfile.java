package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.EndCondition;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import java.util.List;
import java.util.function.Function;

/** A ray with the density carried along it, ready to be matched at its end. */
final class EscapeProfile {
    /** The tolerance of the rays that are followed outwards. */
    static final double COARSE = 1e-6;

    private static final double[] FINE = {1e-8, 1e-10};
    /** A rate that a finer mesh changes by less than this share has converged. */
    private static final double SETTLED = 0.01;

    final RaySystem system;
    final double action;
    final List<RaySection> sections;

    private EscapeProfile(RaySystem system, ConvergedRay ray, Progress progress) throws RayLostException {
        this.system = system;
        action = ray.action();
        sections = RayTransport.along(system, ray, progress);
    }

    /** Matches a ray on ever finer meshes, until its rate settles. The last change joins the error. */
    static Escape settle(
            RaySystem system,
            ConvergedRay rough,
            List<EndCondition> conditions,
            Function<EscapeProfile, Escape> matching,
            Progress progress) {
        Escape last = match(system, rough, matching, progress);
        double change = Double.NaN;
        ConvergedRay ray = rough;
        for (int k = 0; k < FINE.length && !(change < SETTLED); k++) {
            RaySolver solver = new RaySolver(system, FINE[k], progress);
            try {
                ray = solver.solve(solver.mesh.adapt(ray, ray.curve()), conditions, rough.amplitude(), 0.3);
            } catch (RayLostException noFinerMesh) {
                break;
            }
            Escape finer = match(system, ray, matching, progress);
            change = Math.abs(finer.logRate().value() - last.logRate().value());
            last = finer;
        }
        return last.isKnown() && Double.isNaN(change)
                ? Escape.unknown(last.action(), "the prefactor does not settle on finer meshes")
                : last.widenedBy(change);
    }

    private static Escape match(
            RaySystem system, ConvergedRay ray, Function<EscapeProfile, Escape> matching, Progress progress) {
        try {
            Escape escape = SpiralTurnover.allowFor(system, matching.apply(new EscapeProfile(system, ray, progress)));
            return escape.obstacle().isEmpty()
                            && !Double.isFinite(escape.logRate().low())
                    ? Escape.unknown(0, RayLostException.crossing().clause())
                    : escape;
        } catch (RayLostException lost) {
            return Escape.unknown(ray.action(), lost.clause());
        }
    }

    RaySection end() {
        return sections.get(sections.size() - 1);
    }

    /** The counts of every species at a section. */
    double[] state(RaySection section) {
        return system.reduction.lift(section.counts());
    }

    /** The index of the last section from which at least so much action is still to be spent, or else 0. */
    int before(double actionLeft) {
        int k = sections.size() - 1;
        for (double left = 0; k > 0 && left < actionLeft; k--) {
            left += sections.get(k).gained();
        }
        return k;
    }

    /** The action spent after a section. */
    double after(int section) {
        return sections.stream()
                .skip(section + 1L)
                .mapToDouble(RaySection::gained)
                .sum();
    }

    /** From leaving the normal law's bulk to the last stretch, which noise crosses at once. */
    double duration() {
        double edge = Math.min(0.5, action / 4);
        return sections.get(before(edge)).time()
                - sections.get(before(action - edge)).time();
    }

    double[][] flat() {
        return new double[system.n][system.n];
    }
}
