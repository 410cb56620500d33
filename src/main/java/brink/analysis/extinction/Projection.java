package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Surface;
import brink.base.NotApplicableException;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The grid of counts of one or two species that a lattice covers. */
final class Projection {
    private static final double MOST_CELLS = 2e7;

    private final Lattice lattice;
    private final int xSpecies;
    private final int ySpecies;
    private final double[] x;
    private final double[] y;

    /** The second species is −1 for a line. */
    Projection(Lattice lattice, int xSpecies, int ySpecies) {
        this.lattice = lattice;
        this.xSpecies = xSpecies;
        this.ySpecies = ySpecies;
        x = counts(xSpecies);
        y = ySpecies < 0 ? new double[1] : counts(ySpecies);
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

    private double[] counts(int species) {
        IntSummaryStatistics range = IntStream.range(0, lattice.chain().size())
                .map(state -> lattice.count(state, species))
                .summaryStatistics();
        return IntStream.rangeClosed(range.getMin(), range.getMax())
                .asDoubleStream()
                .toArray();
    }
}
