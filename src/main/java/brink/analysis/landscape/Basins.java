package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.AxisNoise;
import brink.analysis.landscape.internal.grid.NodeGrid;
import brink.base.Progress;
import brink.model.Field;
import brink.model.Model;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Which attractor each state of a region is drawn to, by cell mapping: an orbit is followed only until it enters a
 * cell whose corners agree. That needs fixed, cell-sized Runge–Kutta steps, and too many short runs for Commons Math.
 */
public final class Basins {
    /** The fate of states that leave the region for good, or settle on nothing that was found. */
    public static final int NONE = -1;

    /** The fate of an orbit that was given up. */
    static final int UNSETTLED = -3;

    private static final int UNKNOWN = -2;
    private static final int SIZE = 161;
    private static final int MAX_STEPS = 20_000;

    /** An orbit this many widths outside the region is not coming back. */
    private static final double GONE = 20;

    /** Beyond this ratio of the eigenvalues, steps are implicit. */
    private static final double STIFF = 100;

    private final Region region;
    private final NodeGrid grid;
    private final Field drift;
    private final Field jacobian;
    private final int[] fates = new int[SIZE * SIZE];

    Basins(Model model, Region region, List<AxisNoise> floors, List<Attractor> attractors, Progress progress) {
        this.region = region;
        grid = region.grid(SIZE, floors);
        drift = model.drift();
        jacobian = model.jacobian();
        Arrays.fill(fates, UNKNOWN);
        for (int a = 0; a < attractors.size(); a++) {
            for (double[] state : attractors.get(a).states()) {
                int nearest =
                        grid.nearestNode(grid.x().index(state[0]), grid.y().index(state[1]));
                for (int k = 0; k < 9; k++) {
                    int i = NodeGrid.clamp(nearest / SIZE + k / 3 - 1, SIZE - 1);
                    fates[i * SIZE + NodeGrid.clamp(nearest % SIZE + k % 3 - 1, SIZE - 1)] = a;
                }
            }
        }
        spread(progress);
    }

    /** Works outwards from the attractors, so that each orbit soon meets settled cells. */
    private void spread(Progress progress) {
        boolean[] queued = new boolean[fates.length];
        Queue<Integer> queue = new ArrayDeque<>();
        IntStream.range(0, fates.length).filter(node -> fates[node] != UNKNOWN).forEach(queue::add);
        while (!queue.isEmpty()) {
            progress.check();
            int node = queue.remove();
            int i = node / SIZE;
            int j = node % SIZE;
            if (fates[node] == UNKNOWN) {
                // Just off an absorbing axis, since the axis itself belongs to no interior basin.
                fates[node] = fate(grid.state(Math.max(0.3, i), Math.max(0.3, j)));
            }
            for (int k = 0; k < 9; k++) {
                int next = NodeGrid.clamp(i + k / 3 - 1, SIZE - 1) * SIZE + NodeGrid.clamp(j + k % 3 - 1, SIZE - 1);
                if (!queued[next]) {
                    queued[next] = true;
                    queue.add(next);
                }
            }
        }
    }

    /** The nodes along the first species' axis. */
    public double[] xs() {
        return grid.x().counts();
    }

    /** The nodes along the second species' axis. */
    public double[] ys() {
        return grid.y().counts();
    }

    /** The index of the attractor that a node is drawn to, or {@link #NONE}. */
    public int at(int i, int j) {
        return fates[i * SIZE + j];
    }

    /** The attractors whose basins come up to a state, and {@link #NONE} or {@link #UNSETTLED} for orbits from there that have none. */
    int[] around(double[] state) {
        double[] centre = grid.position(state);
        return IntStream.range(0, 8)
                .mapToDouble(k -> (k + 0.5) * Math.PI / 4)
                .mapToObj(angle -> new double[] {centre[0] + Math.cos(angle), centre[1] + Math.sin(angle)})
                .filter(at -> (at[0] > 0 || !grid.x().startsAtWall())
                        && (at[1] > 0 || !grid.y().startsAtWall()))
                .mapToInt(at -> follow(grid.state(at[0], at[1])))
                .distinct()
                .toArray();
    }

    /** The index of the attractor that a state is drawn to, or {@link #NONE}. */
    int fate(double[] from) {
        return Math.max(NONE, follow(from));
    }

    private int follow(double[] from) {
        double[] state = from.clone();
        double[][] slopes = new double[4][2];
        double[] trial = new double[2];
        double[] linear = new double[4];
        for (int step = 0; step < MAX_STEPS; step++) {
            int cell = cell(state);
            if (cell >= 0 && isSettled(cell)) {
                return fates[cell];
            }
            double away = Math.max(
                    Math.abs(state[0] - region.x0()) / region.extent(0),
                    Math.abs(state[1] - region.y0()) / region.extent(1));
            if (!(away < GONE)) {
                return NONE;
            }
            drift.evaluate(state, 0, slopes[0]);
            jacobian.evaluate(state, 0, linear);
            double speed = Math.abs(slopes[0][0]) / region.extent(0) + Math.abs(slopes[0][1]) / region.extent(1);
            double stiffness = Math.abs(linear[0]) + Math.abs(linear[3]) + Math.sqrt(Math.abs(linear[1] * linear[2]));
            double dt = Math.min(Math.max(1, away) / (SIZE * speed), 0.7 / stiffness);
            if (speed == 0) {
                return NONE;
            }
            double trace = linear[0] + linear[3];
            double determinant = linear[0] * linear[3] - linear[1] * linear[2];
            if (trace < 0 && trace * trace > STIFF * Math.abs(determinant)) {
                implicitStep(state, slopes[0], linear, Math.max(1, away) / SIZE);
                continue;
            }
            for (int stage = 1; stage < 4; stage++) {
                for (int c = 0; c < 2; c++) {
                    trial[c] = state[c] + (stage == 3 ? dt : dt / 2) * slopes[stage - 1][c];
                }
                drift.evaluate(trial, 0, slopes[stage]);
            }
            for (int c = 0; c < 2; c++) {
                state[c] += dt / 6 * (slopes[0][c] + 2 * slopes[1][c] + 2 * slopes[2][c] + slopes[3][c]);
            }
        }
        // One that has come to rest has found an attractor that is not mapped.
        double[] velocity = drift.at(state);
        boolean resting = IntStream.range(0, 2)
                .allMatch(c -> Math.abs(velocity[c]) <= 1e-12 * region.extent(c) * Math.abs(linear[3 * c]));
        return resting ? NONE : UNSETTLED;
    }

    /** The longest step of the linearly implicit Euler method that moves no further than a share of the region. */
    private void implicitStep(double[] state, double[] velocity, double[] j, double share) {
        double trace = j[0] + j[3];
        double slow = Math.abs((j[0] * j[3] - j[1] * j[2]) / trace);
        for (double pace = Math.max(4 * slow, -1e-14 * trace); ; pace *= 4) {
            double determinant = (pace - j[0]) * (pace - j[3]) - j[1] * j[2];
            double across = ((pace - j[3]) * velocity[0] + j[1] * velocity[1]) / determinant;
            double up = (j[2] * velocity[0] + (pace - j[0]) * velocity[1]) / determinant;
            if (!(Math.abs(across) / region.extent(0) + Math.abs(up) / region.extent(1) > share)) {
                state[0] += across;
                state[1] += up;
                return;
            }
        }
    }

    private boolean isSettled(int cell) {
        int fate = fates[cell];
        return fate != UNKNOWN
                && fates[cell + 1] == fate
                && fates[cell + SIZE] == fate
                && fates[cell + SIZE + 1] == fate;
    }

    /** The lowest corner of the cell that holds a state, or −1 outside the region. */
    private int cell(double[] state) {
        if (!region.contains(state)) {
            return -1;
        }
        return NodeGrid.clamp((int) grid.x().index(state[0]), SIZE - 2) * SIZE
                + NodeGrid.clamp((int) grid.y().index(state[1]), SIZE - 2);
    }
}
