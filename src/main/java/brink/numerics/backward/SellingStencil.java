package brink.numerics.backward;

/**
 * A diffusion matrix, in units of the mesh, as a sum of three diffusions along lattice directions with weights that are
 * not negative: Selling's decomposition, as used by Fehrenbach and Mirebeau ("Sparse non-negative stencils for
 * anisotropic diffusion"). The usual nine-point stencil has negative weights. Reused from node to node.
 */
final class SellingStencil {
    static final int LINES = 3;
    /** Lets the drift use a line that has no diffusion. */
    private static final double TRACE_OF_NOISE = 1e-9;

    final int[] dx = new int[LINES];
    final int[] dy = new int[LINES];
    final double[] diffusion = new double[LINES];
    final double[] drift = new double[LINES];
    /** Whether the last diffusion lost some correlation. */
    boolean blurred;

    private final int widest;

    /** Noise that needs steps of more than {@code widest} cells loses a little of its correlation instead. */
    SellingStencil(int widest) {
        this.widest = widest;
    }

    void setDiffusion(double xx, double xy, double yy) {
        set(0, 1, 0);
        set(1, 0, 1);
        set(2, -1, -1);
        blurred = false;
        for (int k = 0, settled = 0; settled < LINES; k = (k + 1) % LINES) {
            int i = (k + 1) % LINES;
            int j = (k + 2) % LINES;
            diffusion[k] = xy * (dx[i] * dy[j] + dy[i] * dx[j]) - xx * dy[i] * dy[j] - yy * dx[i] * dx[j];
            if (diffusion[k] < 0 && Math.max(Math.abs(dx[i] - dx[j]), Math.abs(dy[i] - dy[j])) <= widest) {
                set(k, dx[i] - dx[j], dy[i] - dy[j]);
                set(i, -dx[i], -dy[i]);
                settled = 0;
            } else {
                settled++;
            }
        }
        for (int k = 0; k < LINES; k++) {
            if (diffusion[k] < 0) {
                drop(k, xx, yy);
            }
        }
    }

    /** Matches the variances with the other two lines, at the price of some correlation. */
    private void drop(int line, double xx, double yy) {
        int i = (line + 1) % LINES;
        int j = (line + 2) % LINES;
        double determinant = Math.pow(dx[i] * dy[j], 2) - Math.pow(dx[j] * dy[i], 2);
        blurred = true;
        diffusion[line] = 0;
        diffusion[i] = Math.max(0, (xx * dy[j] * dy[j] - yy * dx[j] * dx[j]) / determinant);
        diffusion[j] = Math.max(0, (yy * dx[i] * dx[i] - xx * dy[i] * dy[i]) / determinant);
    }

    /** Shares a drift among the lines in proportion to their diffusion, which keeps the fitting exact. */
    void setDrift(double x, double y) {
        double floor = TRACE_OF_NOISE * (diffusion[0] + diffusion[1] + diffusion[2] + Math.abs(x) + Math.abs(y));
        double determinant = 0;
        for (int k = 0; k < LINES; k++) {
            int i = (k + 1) % LINES;
            int j = (k + 2) % LINES;
            determinant += weight(i, floor) * weight(j, floor);
            drift[k] = weight(k, floor) * (pull(k, i, x, y) * weight(i, floor) + pull(k, j, x, y) * weight(j, floor));
        }
        for (int k = 0; k < LINES; k++) {
            drift[k] = determinant > 0 ? drift[k] / determinant : 0;
        }
    }

    boolean isOblique(int line) {
        return dx[line] != 0 && dy[line] != 0;
    }

    private double weight(int line, double floor) {
        return diffusion[line] + floor;
    }

    /** The component of a vector along one line, in the basis of that line and another. */
    private double pull(int line, int other, double x, double y) {
        return (x * dy[other] - y * dx[other]) * (dx[line] * dy[other] - dy[line] * dx[other]);
    }

    private void set(int line, int x, int y) {
        dx[line] = x;
        dy[line] = y;
    }
}
