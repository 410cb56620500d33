package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.AxisNoise;
import brink.analysis.landscape.internal.grid.TimeScaleGap;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The equilibria and cycles of a two-species model, and what its noise does on the axes. */
record FlowStructure(Model model, List<Equilibrium> equilibria, List<Cycle> cycles, List<AxisNoise> floors) {
    private static final double HEADROOM = 1.4;

    static FlowStructure of(Model model, Progress progress) {
        List<Equilibrium> equilibria = equilibria(model);
        return new FlowStructure(model, equilibria, Cycles.of(model, equilibria, progress), floors(model));
    }

    /** Without the search for cycles. */
    static FlowStructure ofEquilibria(Model model) {
        return new FlowStructure(model, equilibria(model), List.of(), floors(model));
    }

    private static List<Equilibrium> equilibria(Model model) {
        LandscapeAnalysis.obstacle(model).ifPresent(reason -> {
            throw new NotApplicableException(reason);
        });
        Equilibria equilibria = Equilibria.of(model);
        if (equilibria.reduction().removesSpecies()) {
            throw new NotApplicableException("A landscape needs two free species, and here "
                    + equilibria.reduction().totals().get(0) + " always. The phase line shows the potential.");
        }
        return equilibria.all();
    }

    private static List<AxisNoise> floors(Model model) {
        double[] typical = Arrays.stream(model.start()).map(x -> x > 0 ? x : 1).toArray();
        return List.of(AxisNoise.of(model, 0, typical), AxisNoise.of(model, 1, typical));
    }

    /** Those with every species present come first. */
    List<Attractor> attractors() {
        List<Attractor> points = equilibria.stream()
                .filter(e -> e.isStable() && isInReach(e.state()) && !isDeadEnd(e.state()))
                .<Attractor>map(e -> new Attractor.Point(e.state()))
                .toList();
        List<Attractor> all = new ArrayList<>();
        points.stream().filter(point -> !point.lacksSpecies()).forEach(all::add);
        cycles.stream().filter(Cycle::stable).forEach(all::add);
        points.stream().filter(Attractor::lacksSpecies).forEach(all::add);
        return all;
    }

    /** The gap round the foremost stable state. A cycle's shape depends on the gap, so with one it is left alone. */
    TimeScaleGap gap() {
        return equilibria.stream()
                .filter(e -> e.isStable() && e.isInterior() && cycles.stream().noneMatch(Cycle::stable))
                .findFirst()
                .map(e -> TimeScaleGap.near(model, e.state()))
                .orElse(TimeScaleGap.NONE);
    }

    /** The species that are absent from an equilibrium, and that nothing there can bring back. */
    List<Integer> lostAt(double[] state) {
        return IntStream.range(0, 2)
                .filter(i -> state[i] == 0 && (floors.get(i) == AxisNoise.ABSORBING || isSilentWall(state, i)))
                .boxed()
                .toList();
    }

    /** Whether stages or patches that renew one another are all gone. No noise leads out of such a state. */
    boolean isDeadEnd(double[] state) {
        return isSilentWall(state, 0) || isSilentWall(state, 1);
    }

    private boolean isSilentWall(double[] state, int species) {
        return state[species] == 0
                && floors.get(species) == AxisNoise.WALL
                && model.diffusion().at(state)[3 * species] == 0;
    }

    boolean isInReach(double[] state) {
        return IntStream.range(0, 2).noneMatch(i -> state[i] == 0 && floors.get(i) == AxisNoise.UNREACHABLE);
    }

    /** Whether both coordinates may be negative. */
    boolean isSigned() {
        return floors.stream().allMatch(floor -> floor == AxisNoise.NONE);
    }

    void requireValid(Region region) {
        for (int i = 0; i < 2; i++) {
            if (region.low(i) < 0 && floors.get(i) != AxisNoise.NONE) {
                throw new InputException(model.symbol(i) + " cannot be negative, so the landscape ends at 0.");
            }
        }
    }

    /** The region, grown if need be to hold the foremost attractor, since every path starts from one. */
    Region withAnAttractor(Region region) {
        List<Attractor> all = attractors();
        if (all.isEmpty()
                || all.stream()
                        .anyMatch(attractor -> attractor.states().stream().allMatch(region::contains))) {
            return region;
        }
        List<double[]> corners =
                List.of(new double[] {region.x0(), region.y0()}, new double[] {region.x1(), region.y1()});
        return region.holding(all.get(0).states(), frame(corners));
    }

    /** A region that holds every equilibrium, every cycle and the given states, with room round them. */
    Region frame(List<double[]> more) {
        List<double[]> states = Stream.of(
                        equilibria.stream().map(Equilibrium::state),
                        cycles.stream().flatMap(cycle -> cycle.states().stream()),
                        more.stream())
                .flatMap(stream -> stream)
                .toList();
        double[] low = new double[2];
        double[] high = new double[2];
        for (int i = 0; i < 2; i++) {
            int species = i;
            low[i] = states.stream().mapToDouble(x -> x[species]).min().orElse(0);
            high[i] = states.stream().mapToDouble(x -> x[species]).max().orElse(0);
        }
        double widest = Math.max(high[0] - low[0], high[1] - low[1]);
        for (int i = 0; i < 2; i++) {
            if (floors.get(i) == AxisNoise.NONE) {
                double room = widest > 1e-6 * high[i] ? Math.max(high[i] - low[i], widest / 2) / 2 : 1;
                low[i] -= room;
                high[i] += room;
            } else {
                low[i] = 0;
                high[i] = HEADROOM * (high[i] > 0 ? high[i] : Math.max(1, model.start()[i]));
            }
        }
        return new Region(low[0], high[0], low[1], high[1]);
    }
}
