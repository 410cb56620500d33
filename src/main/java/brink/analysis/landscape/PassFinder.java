package brink.analysis.landscape;

import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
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
    private final List<double[]> unplaced = new ArrayList<>();

    /** Candidate states for one top, and the basins that meet there. */
    private record Top(List<double[]> states, int[] basins, List<Integer> lost, boolean source) {}

    PassFinder(FlowStructure skeleton, Region region, Basins basins) {
        for (Equilibrium equilibrium : skeleton.equilibria()) {
            double[] state = equilibrium.state();
            if (!equilibrium.isStable() && region.contains(state) && skeleton.isInReach(state)) {
                List<Integer> lost = skeleton.lostAt(state);
                boolean source = equilibrium.kind() != Equilibrium.Kind.SADDLE;
                if (!source || !lost.isEmpty()) {
                    int[] meeting = basins.around(state);
                    if (Arrays.stream(meeting).anyMatch(basin -> basin == Basins.UNSETTLED)) {
                        unplaced.add(state);
                    }
                    int[] known = Arrays.stream(meeting)
                            .map(basin -> Math.max(Basins.NONE, basin))
                            .distinct()
                            .toArray();
                    tops.add(new Top(
                            List.of(state), known, lost.isEmpty() ? lostBeyond(skeleton, equilibrium) : lost, source));
                }
            }
        }
        for (Cycle cycle : skeleton.cycles()) {
            if (!cycle.stable() && cycle.states().stream().allMatch(region::contains)) {
                tops.add(new Top(
                        cycle.states(),
                        Arrays.stream(basins.around(cycle.states().get(0)))
                                .map(basin -> Math.max(Basins.NONE, basin))
                                .toArray(),
                        List.of(),
                        false));
            }
        }
    }

    /** What is lost by the fall from a saddle to a state that no attractor stands for, since no noise leaves it. */
    private static List<Integer> lostBeyond(FlowStructure skeleton, Equilibrium saddle) {
        for (Equilibrium end : skeleton.equilibria()) {
            if (end.isStable() && skeleton.isDeadEnd(end.state())) {
                double[] at = saddle.state();
                double[] nudged = {at[0] + 1e-3 * (end.state()[0] - at[0]), at[1] + 1e-3 * (end.state()[1] - at[1])};
                double[] later = Orbit.trace(
                                skeleton.model(), nudged, 40 * (saddle.relaxationTime() + end.relaxationTime()))
                        .end();
                if (IntStream.range(0, 2).allMatch(i -> Math.abs(later[i] - end.state()[i]) <= 1e-3 * at[i])) {
                    return skeleton.lostAt(end.state());
                }
            }
        }
        return List.of();
    }

    /** The saddles whose basins are not known. */
    List<double[]> unplaced() {
        return unplaced.stream()
                .filter(state -> tops.stream().anyMatch(top -> !top.source && Arrays.equals(top.states.get(0), state)))
                .toList();
    }

    /** The ways out of one basin, the cheapest first. */
    List<Pass> from(int index, QuasiPotential potential) {
        List<Pass> passes = new ArrayList<>();
        for (Top top : tops) {
            int[] beyond = Arrays.stream(top.basins).filter(b -> b != index).toArray();
            boolean adjoins = beyond.length < top.basins.length;
            // From inside, a saddle on either axis is always cheaper than a source where they meet.
            boolean relevant = top.source
                    ? potential.attractor().lacksSpecies()
                            || tops.stream().noneMatch(other -> !other.source && !other.lost.isEmpty())
                    : beyond.length > 0 || !top.lost.isEmpty();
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
