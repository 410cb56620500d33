package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.AxisNoise;
import brink.analysis.phase.Equilibrium;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tops of the ways out of every basin. The action is constant along the flow on a basin's rim at best, so its
 * least value lies where that flow ends: at an equilibrium, or on an unstable cycle.
 */
final class PassFinder {
    private final List<Top> tops = new ArrayList<>();

    /** Candidate states for one top, and the basins that meet there. */
    private record Top(List<double[]> states, int[] basins, List<Integer> lost, boolean source) {}

    PassFinder(FlowStructure skeleton, Region region, Basins basins) {
        for (Equilibrium equilibrium : skeleton.equilibria()) {
            double[] state = equilibrium.state();
            if (!equilibrium.isStable() && region.contains(state) && skeleton.isInReach(state)) {
                List<Integer> lost = IntStream.range(0, 2)
                        .filter(i -> state[i] == 0 && skeleton.floors().get(i) == AxisNoise.ABSORBING)
                        .boxed()
                        .toList();
                boolean source = equilibrium.kind() != Equilibrium.Kind.SADDLE;
                if (!source || !lost.isEmpty()) {
                    tops.add(new Top(List.of(state), basins.around(state), lost, source));
                }
            }
        }
        for (Cycle cycle : skeleton.cycles()) {
            if (!cycle.stable() && cycle.states().stream().allMatch(region::contains)) {
                tops.add(new Top(cycle.states(), basins.around(cycle.states().get(0)), List.of(), false));
            }
        }
    }

    /** The ways out of one basin, the cheapest first. */
    List<Pass> from(int index, QuasiPotential potential) {
        List<Pass> passes = new ArrayList<>();
        for (Top top : tops) {
            int[] beyond = Arrays.stream(top.basins).filter(b -> b != index).toArray();
            boolean adjoins = beyond.length < top.basins.length;
            // From inside, a saddle on either axis is always cheaper than a source where they meet.
            boolean relevant =
                    top.source ? potential.attractor().lacksSpecies() : beyond.length > 0 || !top.lost.isEmpty();
            if (adjoins && relevant) {
                double[] point = top.states.stream()
                        .min(Comparator.comparingDouble(potential.surface()::at))
                        .orElseThrow();
                int to = top.lost.isEmpty() ? beyond[0] : Basins.NONE;
                Action barrier = potential.at(point);
                if (Double.isFinite(barrier.value())) {
                    passes.add(new Pass(index, to, top.lost, point, barrier, potential.path(point)));
                }
            }
        }
        passes.sort(Comparator.comparingDouble(pass -> pass.barrier().value()));
        return passes;
    }
}
