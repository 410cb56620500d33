package brink.analysis.landscape;

import java.util.List;

/**
 * A way out of an attractor's basin.
 *
 * @param from the index of the attractor
 * @param to the index of the attractor beyond, or {@link Basins#NONE}
 * @param lost the species that have died out at its top
 * @param point its top: a saddle, or the cheapest point of an unstable cycle
 * @param path the most likely path from the attractor to the top
 */
public record Pass(int from, int to, List<Integer> lost, double[] point, Action barrier, List<double[]> path) {}
