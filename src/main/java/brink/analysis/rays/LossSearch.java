package brink.analysis.rays;

import brink.analysis.phase.Orbit;
import brink.analysis.rays.internal.solver.BoundaryRays;
import brink.analysis.rays.internal.solver.LossBoundary;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest way from one stable state into the states that a condition calls lost, with no species gone for good on the way. */
final class LossSearch implements SaddleExits.Destination {
    private static final double COARSE = 1e-6;
    private static final int SCAN_STEPS = 2000;

    private final RaySystem system;
    private final Model model;
    private final double[] rest;
    private final Progress progress;
    private final List<List<LossBoundary>> ways;

    /** What stopped the rays that were lost, and the least action that any of them might still have had. */
    private @Nullable RayLostException obstacle;

    private double undecided = Double.POSITIVE_INFINITY;

    LossSearch(RaySystem system, Progress progress) {
        this.system = system;
        this.progress = progress;
        model = system.model;
        rest = system.equilibrium.state();
        ways = LossBoundary.ways(model, model.loss().condition());
    }

    /** The cheapest ray that was found, directly or over a saddle. */
    Optional<Ray> cheapest(SaddleExits saddles) {
        if (isLost(rest)) {
            return Optional.of(Ray.resting(rest));
        }
        List<Ray> rays = new ArrayList<>();
        if (system.n == 1) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int side = direction;
                attempt(rays, () -> alongLine(side));
            }
        } else {
            saddles.cheapest(this).ifPresent(rays::add);
            ways.forEach(way -> addRays(way, rays));
        }
        return rays.stream().min(Comparator.comparingDouble(Ray::action));
    }

    /** Throws if a ray that was lost might have been cheaper than an action. */
    void requireNoneBelow(double action) throws RayLostException {
        if (obstacle != null && (undecided < action * (1 - 1e-3) || Double.isInfinite(action))) {
            throw obstacle;
        }
    }

    boolean isLost(double[] state) {
        return ways.stream().anyMatch(way -> way.stream().allMatch(part -> part.isCrossed(model, rest, state)));
    }

    @Override
    public double[][] fall(Orbit orbit) {
        double[][] states = SaddleExits.states(orbit);
        int lost = IntStream.range(0, states.length)
                .filter(k -> isLost(states[k]))
                .findFirst()
                .orElse(-1);
        return Arrays.copyOf(states, lost + 1);
    }

    @Override
    public Optional<Ray> from(RaySystem well, SaddleExits beyond) {
        return new LossSearch(well, progress).cheapest(beyond);
    }

    /** The cheapest point of several boundaries lies on one of them alone, or where they meet. */
    private void addRays(List<LossBoundary> way, List<Ray> rays) {
        List<Ray> single = new ArrayList<>();
        way.stream()
                .filter(part ->
                        !part.isCrossed(model, rest, rest) && part.quantity().usesKind(Expr.Variable.Kind.STATE))
                .forEach(part -> attempt(single, () -> Optional.of(to(part))));
        List<Ray> enough = single.stream()
                .filter(ray -> way.size() == 1 || way.stream().allMatch(part -> part.isCrossed(model, rest, ray.end())))
                .toList();
        rays.addAll(enough);
        if (enough.isEmpty() && !single.isEmpty()) {
            attempt(rays, () -> Optional.of(toCorner(way)));
        }
    }

    private Ray to(LossBoundary boundary) throws RayLostException {
        boolean vanishing = boundary.isVanishing(model, rest);
        double level = vanishing ? RayFinder.NEARLY_ZERO * boundary.at(model, rest) : boundary.level();
        BoundaryRays route =
                new BoundaryRays(RaySolver.forAction(system, COARSE, progress), boundary.field(model), vanishing);
        RayFinder.Found found;
        try {
            found = new RayFinder(system, progress).refine(route.followTo(level), route.conditions(level));
        } catch (RayLostException lost) {
            if (lost.cause.isFailure()) {
                undecided = Math.min(
                        undecided, lost.cause == RayLostException.Cause.NOT_CHEAPEST ? 0 : route.highestAction());
            }
            throw lost;
        }
        if (!vanishing) {
            return found.ray();
        }
        double more = -level * route.actionPerLevel(found.z());
        if (more > RayFinder.DIVERGENT * found.ray().action()) {
            throw new RayLostException(
                    RayLostException.Cause.UNREACHABLE,
                    "the action grows without limit towards zero, so this noise never takes it there. Choose a level above zero");
        }
        double[] end = found.ray().end();
        Arrays.setAll(end, i -> end[i] < 1e-6 * rest[i] ? 0 : end[i]);
        return found.ray().extended(new double[][] {end}, more, Math.abs(more));
    }

    private Ray toCorner(List<LossBoundary> way) throws RayLostException {
        if (way.stream().anyMatch(part -> part.species().isEmpty())) {
            undecided = 0;
            throw new RayLostException(
                    RayLostException.Cause.UNREACHABLE,
                    "the cheapest loss lies where two of its conditions meet, and rays find such a corner only for levels of single species");
        }
        double[] levels = new double[rest.length];
        Arrays.fill(levels, Double.NaN);
        way.forEach(part -> levels[part.species().orElseThrow()] = part.level());
        try {
            Hamiltonian hamiltonian = system.jumps ? Hamiltonian.JUMP : Hamiltonian.DIFFUSION;
            RayToPoint request = new RayToPoint(
                    model, hamiltonian, Arrays.stream(levels).boxed().toList());
            return request.find(new PrescribedSpecies(system, request.prescribed()), progress);
        } catch (RayLostException lost) {
            undecided = lost.cause.isFailure() ? 0 : undecided;
            throw lost;
        }
    }

    /** With one free species, the way to the first lost state in a direction. */
    private Optional<Ray> alongLine(int direction) throws RayLostException {
        LineRays rays = new LineRays(system);
        double centre = system.centre[0];
        double limit = rays.line.limit(direction);
        double safe = centre;
        for (int k = 1; k <= SCAN_STEPS; k++) {
            double share = (double) k / SCAN_STEPS;
            double next =
                    Double.isFinite(limit) ? limit + (1 - share) * (centre - limit) : centre * Math.pow(1e6, share);
            if (isLost(rays.line.state(next))) {
                UnivariateFunction margin =
                        position -> model.loss().margin().evaluate(rays.line.state(position), model.values(), 0);
                double edge = margin.value(next) < 0 && margin.value(safe) > 0
                        ? new BrentSolver(1e-14, 1e-13 * centre, 0)
                                .solve(200, margin, Math.min(safe, next), Math.max(safe, next))
                        : next;
                int species = system.reduction.kept()[0];
                return rays.exit(species, rays.line.state(edge)[species]).ray();
            }
            safe = next;
        }
        return Optional.empty();
    }

    private interface Attempt {
        Optional<Ray> ray() throws RayLostException;
    }

    private void attempt(List<Ray> rays, Attempt attempt) {
        try {
            attempt.ray().ifPresent(rays::add);
        } catch (RayLostException lost) {
            obstacle = obstacle == null || lost.cause.isFailure() ? lost : obstacle;
        }
    }
}
