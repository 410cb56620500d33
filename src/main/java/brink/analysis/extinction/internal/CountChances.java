package brink.analysis.extinction.internal;

import brink.model.draw.Distribution;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/** The law of a binomial or Poisson draw, at each node of the continuous draw that its argument depends on. */
final class CountChances {
    private static final double UNDERFLOW = -700;

    private final Distribution law;
    private double trials = Double.NaN;
    private double[] arguments = {};
    private double[][] table = {};

    CountChances(Distribution law) {
        this.law = law;
    }

    /**
     * The chance of each count, by count and then by node. The last table is kept, since it is often wanted again.
     *
     * @param n the trials of a binomial draw; for a Poisson draw, a count that stands for all higher ones
     * @param at the probability, or the mean, at each node
     */
    double[][] table(double n, double[] at) {
        if (n != trials || !Arrays.equals(at, arguments)) {
            trials = n;
            arguments = at;
            table = new double[(int) Math.ceil(n) + 1][at.length];
            double[] logFactorials = IntStream.range(0, table.length)
                    .mapToDouble(k -> Gamma.logGamma(k + 1.0))
                    .toArray();
            for (int node = 0; node < at.length; node++) {
                if (law == Distribution.BINOMIAL) {
                    fillBinomial(node, logFactorials);
                } else {
                    fillPoisson(node, logFactorials);
                }
            }
        }
        return table;
    }

    private void fillBinomial(int node, double[] logFactorials) {
        int whole = (int) trials;
        double p = arguments[node];
        double logYes = Math.log(p);
        double logNo = Math.log1p(-p);
        // A fraction of an individual is one more trial with that fraction of the chance, as in simulation.
        double extra = (trials - whole) * p;
        for (int k = 0; k <= whole; k++) {
            double log = logFactorials[whole]
                    - logFactorials[k]
                    - logFactorials[whole - k]
                    + (k == 0 ? 0 : k * logYes)
                    + (k == whole ? 0 : (whole - k) * logNo);
            double chance = log < UNDERFLOW ? 0 : Math.exp(log);
            table[k][node] += (1 - extra) * chance;
            if (extra > 0) {
                table[k + 1][node] += extra * chance;
            }
        }
    }

    private void fillPoisson(int node, double[] logFactorials) {
        double mean = arguments[node];
        double logMean = Math.log(mean);
        int last = table.length - 1;
        double sum = 0;
        for (int k = 0; k < last; k++) {
            double log = (k == 0 ? 0 : k * logMean) - mean - logFactorials[k];
            table[k][node] = log < UNDERFLOW ? 0 : Math.exp(log);
            sum += table[k][node];
        }
        table[last][node] = mean > last ? Math.max(0, 1 - sum) : mean == 0 ? 0 : Gamma.regularizedGammaP(last, mean);
    }
}
