package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Surface;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.numerics.chain.Vectors;
import java.util.IntSummaryStatistics;

/** The grid of counts of one or two species that a lattice covers. */
final class CountGrid {
    private static final double MOST_CELLS = 2e7;

    private final ReachableStates lattice;
    private final int xSpecies;
    private final int ySpecies;
    private final double[] x;
    private final double[] y;

    /** The second species is −1 for a line. */
    CountGrid(ReachableStates lattice, int xSpecies, int ySpecies, Progress progress) {
        this.lattice = lattice;
        this.xSpecies = xSpecies;
        this.ySpecies = ySpecies;
        x = counts(xSpecies, progress);
        y = ySpecies < 0 ? new double[1] : counts(ySpecies, progress);
        if ((double) x.length * y.length > MOST_CELLS) {
            throw new NotApplicableException("The counts range too widely to be mapped.");
        }
    }

    int cells() {
        return x.length * y.length;
    }

    int cell(int state) {
        int row = ySpecies < 0 ? 0 : lattice.count(state, ySpecies) - (int) y[0];
        return row * x.length + lattice.count(state, xSpecies) - (int) x[0];
    }

    Surface surface(double[] values) {
        return new Surface(xSpecies, ySpecies, x, y, values);
    }

    private double[] counts(int species, Progress progress) {
        IntSummaryStatistics range = new IntSummaryStatistics();
        for (int state = 0; state < lattice.chain().size(); state++) {
            progress.checkAt(state);
            range.accept(lattice.count(state, species));
        }
        return Vectors.of(range.getMax() - range.getMin() + 1, progress, k -> range.getMin() + k);
    }
}
