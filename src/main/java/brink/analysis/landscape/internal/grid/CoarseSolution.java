package brink.analysis.landscape.internal.grid;

/**
 * What a coarser solution tells the march on a finer grid. Its second derivatives correct the interpolation along the
 * front, which if straight would lie above a convex surface and add an error at every step; being finished, it cannot
 * feed on the march's own noise. Its paths say how far a step must reach: longer ones are slower and less accurate.
 */
public final class CoarseSolution {
    /** Differences span this many cells, to average out the roughness of the coarse solution. */
    private static final int SPAN = 2;

    private static final int LEAST_RADIUS = 3;
    private static final double RADIUS_PER_OBLIQUITY = 1.5;

    private final float[] hessians;
    private final byte[] radii;
    private final int coarseSize;
    private final double ratio;

    private CoarseSolution(float[] hessians, byte[] radii, int coarseSize, double ratio) {
        this.hessians = hessians;
        this.radii = radii;
        this.coarseSize = coarseSize;
        this.ratio = ratio;
    }

    /** For the coarsest grid: straight interpolation, and the longest steps. */
    public static CoarseSolution none(int size) {
        return new CoarseSolution(new float[3], new byte[] {(byte) greatestRadius(size)}, 1, 0);
    }

    /** For a grid of {@code fineSize} over the same region. */
    public static CoarseSolution of(ActionSurface coarse, int fineSize) {
        int size = coarse.grid().size();
        double ratio = (size - 1.0) / (fineSize - 1);
        return new CoarseSolution(hessians(coarse, ratio), radii(coarse, greatestRadius(fineSize)), size, ratio);
    }

    /** The second difference at a node of the fine grid, towards its neighbour (i + ei, j + ej). */
    double bend(int i, int j, int ei, int ej) {
        int at = 3 * coarseNode(i, j);
        return hessians[at] * ei * ei + 2 * hessians[at + 1] * ei * ej + hessians[at + 2] * ej * ej;
    }

    /** How many cells a step to or from a node of the fine grid may span. */
    int radius(int i, int j) {
        return radii[coarseNode(i, j)];
    }

    private int coarseNode(int i, int j) {
        int row = (int) (i * ratio + 0.5);
        return row * coarseSize + (int) (j * ratio + 0.5);
    }

    /** Grows with the grid, at half the rate of Dahiya and Cameron's, since accepting a node looks as far again. */
    private static int greatestRadius(int size) {
        int doublings = (int) Math.round(Math.log(size / 64.0) / Math.log(2));
        return Math.max(4, 4 + 2 * doublings);
    }

    private static float[] hessians(ActionSurface coarse, double ratio) {
        int size = coarse.grid().size();
        double scale = ratio * ratio / (SPAN * SPAN);
        float[] hessians = new float[3 * size * size];
        for (int node = 0; node < size * size; node++) {
            int i = SPAN + NodeGrid.clamp(node / size - SPAN, size - 1 - 2 * SPAN);
            int j = SPAN + NodeGrid.clamp(node % size - SPAN, size - 1 - 2 * SPAN);
            double ii = scale * difference(coarse, i, j, SPAN, 0);
            double jj = scale * difference(coarse, i, j, 0, SPAN);
            double ij = scale * (difference(coarse, i, j, SPAN, SPAN) - difference(coarse, i, j, SPAN, -SPAN)) / 4;
            if (Double.isFinite(ii + jj + ij)) {
                hessians[3 * node] = (float) ii;
                hessians[3 * node + 1] = (float) ij;
                hessians[3 * node + 2] = (float) jj;
            }
        }
        return hessians;
    }

    /** Each node takes the longest reach that it or a neighbour needs. */
    private static byte[] radii(ActionSurface coarse, int greatest) {
        int size = coarse.grid().size();
        byte[] radii = new byte[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double needed = LEAST_RADIUS + RADIUS_PER_OBLIQUITY * coarse.obliquity(i, j);
                int radius = needed < greatest ? (int) Math.ceil(needed) : greatest;
                for (int k = 0; k < 9; k++) {
                    int node = NodeGrid.clamp(i + k / 3 - 1, size - 1) * size + NodeGrid.clamp(j + k % 3 - 1, size - 1);
                    radii[node] = (byte) Math.max(radii[node], radius);
                }
            }
        }
        return radii;
    }

    private static double difference(ActionSurface surface, int i, int j, int di, int dj) {
        return surface.node(i + di, j + dj) - 2 * surface.node(i, j) + surface.node(i - di, j - dj);
    }
}
