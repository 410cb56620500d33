package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.ActionSurface;
import brink.analysis.landscape.internal.grid.NodeGrid;
import brink.analysis.phase.Equilibrium;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The quasi-potential from each attractor in a region, with the basins and the passes between them.
 *
 * @param region the part of interest; the grid may reach beyond it
 * @param home the index of the attractor that the model's start is drawn to, or else of the first
 * @param heights for each attractor, how far its basin's floor lies above the deepest
 * @param passes by attractor, and for each the cheapest first
 */
public record Landscape(
        Region region,
        List<QuasiPotential> potentials,
        int home,
        double[] heights,
        List<Pass> passes,
        List<Equilibrium> equilibria,
        Basins basins,
        List<List<double[]>> separatrices,
        List<String> notes) {

    /** The letter by which an attractor is known. */
    public static String name(int attractor) {
        return String.valueOf((char) ('A' + attractor));
    }

    /** The nodes along each side. */
    public int gridSize() {
        return grid().size();
    }

    /** The nodes along the first species' axis. */
    public double[] xs() {
        return grid().x().counts();
    }

    /** The nodes along the second species' axis. */
    public double[] ys() {
        return grid().y().counts();
    }

    /** The ways out of one basin, the cheapest first. */
    public List<Pass> passesFrom(int attractor) {
        return passes.stream().filter(pass -> pass.from() == attractor).toList();
    }

    /**
     * The action from the home attractor. A step that straddles a saddle pays too little for it, so in another basin
     * the value is held up to the lowest barrier.
     */
    public Action fromHome(double... state) {
        Action action = potentials.get(home).at(state);
        int fate = basins.fate(state);
        double barrier = passesFrom(home).stream()
                .mapToDouble(pass -> pass.barrier().value())
                .min()
                .orElse(0);
        boolean beyond = fate != home && fate != Basins.NONE;
        return beyond ? new Action(Math.max(action.value(), barrier), action.error(), action.confined()) : action;
    }

    /** The attractor from which the whole landscape reaches a state. */
    public int source(double... state) {
        int best = 0;
        for (int a = 1; a < potentials.size(); a++) {
            double value = heights[a] + potentials.get(a).at(state).value();
            best = value < heights[best] + potentials.get(best).at(state).value() ? a : best;
        }
        return best;
    }

    /** The whole landscape at a state: −ln of the long-run probability, to leading order. */
    public Action overall(double... state) {
        int source = source(state);
        Action local = potentials.get(source).at(state);
        double heightError = heights[source] == 0
                ? 0
                : passes.stream()
                        .filter(pass -> pass.to() != Basins.NONE)
                        .mapToDouble(pass -> pass.barrier().error())
                        .sum();
        return new Action(heights[source] + local.value(), local.error() + heightError, local.confined());
    }

    /** The whole landscape at the nodes, NaN where it is not known. */
    public double[][] values() {
        return lowest(IntStream.range(0, potentials.size()).toArray(), heights);
    }

    /** The action from one attractor at the nodes, NaN where it is not known. */
    public double[][] values(int attractor) {
        return lowest(new int[] {attractor}, new double[heights.length]);
    }

    /** Whether the path to a pass, or to over a tenth of the region, runs along the grid's side. */
    boolean isCramped() {
        long confined = IntStream.range(0, 100)
                .filter(k -> {
                    int column = k / 10;
                    double x = region.x0() + region.extent(0) * (column + 0.5) / 10;
                    return overall(x, region.y0() + region.extent(1) * (k % 10 + 0.5) / 10)
                            .confined();
                })
                .count();
        return confined > 10 || passes.stream().anyMatch(pass -> pass.barrier().confined());
    }

    Landscape withNote(String note) {
        List<String> all = new ArrayList<>(notes);
        all.add(note);
        return new Landscape(
                region, potentials, home, heights, passes, equilibria, basins, separatrices, List.copyOf(all));
    }

    private double[][] lowest(int[] attractors, double[] offsets) {
        int size = gridSize();
        double[][] values = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double least = Double.POSITIVE_INFINITY;
                values[i][j] = Double.NaN;
                for (int a : attractors) {
                    ActionSurface surface = potentials.get(a).surface();
                    if (offsets[a] + surface.node(i, j) < least) {
                        least = offsets[a] + surface.node(i, j);
                        values[i][j] = surface.isConfined(i, j) ? Double.NaN : least;
                    }
                }
            }
        }
        return values;
    }

    NodeGrid grid() {
        return potentials.get(0).surface().grid();
    }
}
