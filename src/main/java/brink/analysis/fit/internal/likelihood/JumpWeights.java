package brink.analysis.fit.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The chance that a pure birth process has made exactly k jumps in a span, for rates that come one at a time: the weights
 * of van Moorsel and Sanders's adaptive uniformisation. They are found by uniformising that process in turn, which
 * subtracts nothing, so tiny weights keep their digits.
 */
final class JumpWeights {
    private final double span;
    private final double negligible;
    private final List<Double> rates = new ArrayList<>();
    private double uniformRate;
    private double[] poisson = new double[0];
    /** The chance of at least so many uniform ticks. */
    private double[] tail = new double[0];
    /** By tick: the chance of arriving at the next number of jumps then. */
    private double[] arriving = new double[0];

    private int first;
    private int last;
    private double remaining = 1;

    JumpWeights(double span, double negligible) {
        this.span = span;
        this.negligible = negligible;
    }

    /** The chance of more jumps than have been weighed. */
    double remaining() {
        return remaining;
    }

    /** The weight of the next number of jumps, from 0 on, given the rate of leaving it. */
    double next(double rate) {
        if (rate > uniformRate) {
            restart(1.5 * rate);
            rates.forEach(this::weigh);
        }
        rates.add(rate);
        return weigh(rate);
    }

    private double weigh(double rate) {
        double leaving = rate / uniformRate;
        double staying = 1 - leaving;
        double weight = 0;
        double held = 0;
        double left = 0;
        remaining = 0;
        int tick = first;
        for (; tick < poisson.length && (tick <= last || held > negligible); tick++) {
            held = held * staying + arriving[tick];
            arriving[tick] = left;
            left = held * leaving;
            weight += held * poisson[tick];
            remaining += left * tail[tick + 1];
        }
        arriving[tick] = left;
        last = tick;
        while (first < last && arriving[first] < negligible) {
            first++;
        }
        return weight;
    }

    private void restart(double rate) {
        uniformRate = rate;
        double mean = rate * span;
        double depth = -Math.log(negligible);
        poisson = new double[(int) (mean + Math.sqrt(2 * mean * depth) + depth + 2)];
        int mode = (int) mean;
        poisson[mode] = 1;
        for (int i = mode + 1; i < poisson.length; i++) {
            poisson[i] = poisson[i - 1] * mean / i;
        }
        for (int i = mode; i > 0 && poisson[i] > 1e-200; i--) {
            poisson[i - 1] = poisson[i] * i / mean;
        }
        double total = Arrays.stream(poisson).sum();
        tail = new double[poisson.length + 1];
        for (int i = poisson.length - 1; i >= 0; i--) {
            poisson[i] /= total;
            tail[i] = tail[i + 1] + poisson[i];
        }
        arriving = new double[poisson.length + 1];
        arriving[0] = 1;
        first = 0;
        last = 0;
    }
}
