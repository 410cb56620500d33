package brink.analysis.landscape;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.landscape.internal.grid.ActionSurface;
import brink.analysis.landscape.internal.grid.StepAction;
import brink.analysis.phase.Equilibria;
import brink.base.Progress;
import brink.model.Model;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for paths from the reference equilibrium that are cheaper than rays. A ray is only a stationary path, and where
 * rays cross it need not be the cheapest. The grid proposes a path, whose action is then integrated without the grid:
 * so an error of the grid can hide a shortcut, but cannot invent one.
 */
public record RayCheck(Model model, List<Claim> claims) implements Analysis<List<RayCheck.Shortcut>> {
    private static final int SIZE = 128;
    private static final double MARGIN = 0.25;
    private static final int LINE_POINTS = 200;

    /** The share of its action that a shortcut must save, which covers the quadrature along it. */
    private static final double SAVING = 0.005;

    /** Nearer the equilibrium than this many cells, the grid knows nothing that the ray does not. */
    private static final double NEAR = 4;

    /**
     * That no path to any of some states costs less than an action.
     *
     * @param subject what makes the claim, for a sentence
     * @param states a NaN among a state's counts stands for any count
     * @param action infinite if the ray was not found, so that any path will do
     */
    public record Claim(String subject, List<List<Double>> states, double action, double error) {}

    /** A path that disproves a claim, and the least action at its end. */
    public record Shortcut(Claim claim, Action action, List<double[]> path) {
        public double[] end() {
            return path.get(path.size() - 1);
        }
    }

    public RayCheck {
        claims = List.copyOf(claims);
    }

    @Override
    public String title() {
        return "Checking the rays";
    }

    @Override
    public List<Shortcut> run(Monitor<List<Shortcut>> monitor) {
        FlowStructure skeleton = FlowStructure.ofEquilibria(model);
        double[] rest = Equilibria.of(model).requireReference().state();
        List<double[]> ends = claims.stream()
                .flatMap(claim -> claim.states.stream())
                .map(state -> IntStream.range(0, 2)
                        .mapToDouble(i -> state.get(i).isNaN() ? rest[i] : state.get(i))
                        .toArray())
                .toList();
        Region region = skeleton.frame(ends).widened(MARGIN, skeleton.isSigned());
        QuasiPotential potential = solve(skeleton, new Attractor.Point(rest), region, monitor);
        return claims.stream()
                .flatMap(claim -> disprove(claim, potential, region).stream())
                .toList();
    }

    private QuasiPotential solve(FlowStructure skeleton, Attractor attractor, Region region, Progress progress) {
        StepAction coarse = new StepAction(model, region.grid(SIZE / 2, skeleton.floors()), skeleton.gap(), progress);
        StepAction fine = new StepAction(model, region.grid(SIZE, skeleton.floors()), skeleton.gap(), progress);
        return QuasiPotential.first(model, attractor, coarse, progress.part(0, 0.2))
                .refined(model, fine, progress.part(0.2, 1));
    }

    private Optional<Shortcut> disprove(Claim claim, QuasiPotential potential, Region region) {
        ActionSurface surface = potential.surface();
        double[] centre = surface.grid().position(potential.attractor().states().get(0));
        double bar = claim.action * (1 - SAVING) - claim.error;
        return claim.states.stream()
                .flatMap(state -> spelt(state, region).stream())
                .filter(state -> {
                    double[] at = surface.grid().position(state);
                    return region.contains(state) && Math.hypot(at[0] - centre[0], at[1] - centre[1]) > NEAR;
                })
                .filter(state -> Double.isFinite(surface.at(state)))
                .min(Comparator.comparingDouble(surface::at))
                .map(state -> new Shortcut(claim, potential.at(state), potential.path(state)))
                .filter(found -> Double.isFinite(bar) || found.action.isKnown())
                .filter(found -> found.action.value() + found.action.error() < bar)
                .filter(found -> PlaneCurves.action(model, found.path) < bar);
    }

    /** The state itself, or the line of states that it stands for. */
    private static List<double[]> spelt(List<Double> state, Region region) {
        int count = state.stream().anyMatch(x -> x.isNaN()) ? LINE_POINTS : 1;
        return IntStream.range(0, count)
                .mapToObj(k -> IntStream.range(0, 2)
                        .mapToDouble(i -> state.get(i).isNaN()
                                ? region.low(i) + region.extent(i) * (k + 0.5) / count
                                : state.get(i))
                        .toArray())
                .toList();
    }
}
