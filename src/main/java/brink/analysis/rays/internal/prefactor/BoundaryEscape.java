package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.BoundaryRays;
import brink.analysis.rays.internal.solver.LossBoundary;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rate at which a ray's current reaches one boundary of a loss. Above zero it is matched to a random walk, and at
 * zero as {@link ZeroMatching} says.
 */
public final class BoundaryEscape {
    private final RaySystem system;
    private final Model model;
    private final LossBoundary boundary;
    private final Field quantity;
    private final double[] rest;
    private final double[] gradient;
    private final BoundarySteps steps;
    /** Whether whole counts give the quantity evenly spaced values. */
    private final boolean lattice;
    /** Whether it is a sum of counts, with positive weights. */
    private final boolean total;

    private final double level;

    /** For paths from a start in whole counts. */
    public BoundaryEscape(RaySystem system, LossBoundary boundary, double[] start) {
        this.system = system;
        this.boundary = boundary;
        model = system.model;
        quantity = boundary.field(model);
        rest = system.equilibrium.state();
        gradient = Arrays.copyOfRange(quantity.at(rest), 1, rest.length + 1);
        steps = new BoundarySteps(model, gradient);
        boolean linear = model.equations().gradients(List.of(boundary.quantity())).stream()
                .allMatch(Expr::isConstant);
        lattice = linear && steps.unit > 0 && model.features().isEmpty();
        total = linear
                && Arrays.stream(gradient).allMatch(weight -> weight >= 0)
                && boundary.at(model, new double[rest.length]) == 0;
        double highest = lattice
                ? steps.highestLost(boundary.at(model, start), boundary.level(), boundary.strict())
                : boundary.level();
        level = total && Math.abs(highest) < 1e-9 * boundary.at(model, rest) ? 0 : highest;
    }

    /** The species that must all die out, if that is what the boundary asks; otherwise none. */
    public int[] vanishing() {
        return IntStream.range(0, rest.length)
                .filter(i -> total && level == 0 && gradient[i] > 0)
                .toArray();
    }

    /** Gives nothing if the way there leads over a saddle or through another loss, or if there is no way. */
    public Optional<Escape> find(Progress progress) {
        if (total && level < 0) {
            return Optional.empty();
        }
        if (!(boundary.at(model, rest) > level)) {
            return Optional.of(Escape.unknown(0, "the equilibrium itself is past a level of the loss"));
        }
        ZeroMatching zero = new ZeroMatching(system, gradient, steps);
        boolean vanishes = vanishing().length > 0;
        double goal = vanishes ? zero.goal() : level;
        BoundaryRays route =
                new BoundaryRays(RaySolver.forAction(system, EscapeProfile.COARSE, progress), quantity, total);
        try {
            return Optional.of(EscapeProfile.settle(
                    system,
                    route.followTo(goal),
                    route.conditions(goal),
                    profile -> vanishes ? zero.match(profile) : match(profile, zero),
                    progress));
        } catch (RayLostException lost) {
            return switch (lost.cause) {
                case SADDLE, THROUGH_LOSS -> Optional.empty();
                // A ray that fails as it nears zero is blamed on the scarcest species, which may be its own.
                case AT_ZERO ->
                    total && IntStream.range(0, rest.length).anyMatch(i -> lost.place[i] == 0 && gradient[i] > 0)
                            ? Optional.of(Escape.unknown(
                                    route.highestAction(),
                                    RayLostException.diverged().clause()))
                            : Optional.empty();
                case NOT_CHEAPEST -> Optional.of(Escape.unknown(0, lost.clause()));
                default -> Optional.of(Escape.unknown(route.highestAction(), lost.clause()));
            };
        }
    }

    private Escape match(EscapeProfile profile, ZeroMatching zero) {
        RaySection end = profile.end();
        double[] state = profile.state(end);
        double[] slopes = Arrays.copyOfRange(quantity.at(state), 1, state.length + 1);
        double theta = -end.pace() / speed(slopes, end);
        double[][] bend = bend(state, theta);
        UncertainValue overshoot = lattice
                ? UncertainValue.exact(steps.logOvershoot(state, theta))
                : new BoundarySteps(model, slopes).roughLogOvershoot(state, theta);
        UncertainValue few = lattice && total ? zero.logFewLeft(state) : UncertainValue.exact(0);
        if (total && zero.fallApart(state)) {
            return Escape.unknown(0, ZeroMatching.APART);
        }
        return new Escape(
                profile.action,
                UncertainValue.approximate(
                        end.logCurrent(bend) + overshoot.value() + few.value() - profile.action,
                        2 * end.layerBend(bend) + overshoot.error() + few.error() + zero.errorOnTheWay(profile)),
                state,
                profile.duration());
    }

    private double speed(double[] slopes, RaySection section) {
        double speed = 0;
        for (int i = 0; i < slopes.length; i++) {
            for (int r = 0; r < system.n; r++) {
                speed += slopes[i] * system.reduction.link(i, r) * section.velocity()[r];
            }
        }
        return speed;
    }

    /** θ times the Hessian of the quantity, by the free species. */
    private double[][] bend(double[] state, double theta) {
        double[][] bend = new double[system.n][system.n];
        List<Expr> hessian = model.equations().gradients(model.equations().gradients(List.of(boundary.quantity())));
        for (int k = 0; k < hessian.size(); k++) {
            double entry = theta * hessian.get(k).evaluate(state, model.values(), 0);
            for (int r = 0; r < system.n && entry != 0; r++) {
                for (int s = 0; s < system.n; s++) {
                    bend[r][s] += entry
                            * system.reduction.link(k / state.length, r)
                            * system.reduction.link(k % state.length, s);
                }
            }
        }
        return bend;
    }
}
