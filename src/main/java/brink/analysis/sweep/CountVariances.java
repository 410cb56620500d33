package brink.analysis.sweep;

import brink.analysis.Monitor;
import brink.analysis.extinction.Detail;
import brink.analysis.extinction.QuasiStationary;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.FirstPassage;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Passage;
import brink.analysis.simulation.TimeScale;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The variance of one species' count while none has been lost, in three ways. */
final class CountVariances {
    /** Simulated runs forget their start in this many relaxation times. */
    private static final double RELAXATIONS = 8;

    private static final int LEAST_SURVIVORS = 30;

    private CountVariances() {}

    static Cell of(Gauge gauge, Model model, Progress progress) {
        return switch (gauge.method()) {
            case EXACT -> exact(gauge, model, progress);
            case SIMULATION -> simulated(gauge, model, progress);
            default -> gaussian(gauge.species(), SettlingPart.of(model));
        };
    }

    private static Cell gaussian(int species, SettlingPart part) {
        int index = part.kept().indexOf(species);
        return index < 0
                ? Cell.failed(String.join(" ", part.remarks()))
                : Cell.of(DrivenEquilibrium.law(part.model()).covariance()[index][index], 0);
    }

    private static Cell exact(Gauge gauge, Model model, Progress progress) {
        QuasiStationary.Law law = new QuasiStationary(gauge.question(model), gauge.effort(), gauge.species(), -1)
                .run(Monitor.of(progress));
        Detail.Surface density = law.density();
        double variance = 0;
        for (int k = 0; k < density.x().length; k++) {
            double offset = density.x()[k] - law.mean()[gauge.species()];
            variance += density.values()[k] * offset * offset;
        }
        // The tolerance is on probabilities, and the tails that it neglects weigh more in a variance.
        return Cell.of(variance, 100 * gauge.effort().tolerance() * variance);
    }

    private static Cell simulated(Gauge gauge, Model model, Progress progress) {
        double until = gauge.horizon() > 0 ? gauge.horizon() : RELAXATIONS * TimeScale.of(model);
        Method process = Method.suiting(model);
        double affordable = gauge.effort().sample().events()
                / (until * Cost.of(model, process).stepsPerTime());
        int runs = (int) Math.min(gauge.effort().sample().runs(), affordable);
        if (runs < LEAST_SURVIVORS) {
            return Cell.failed("Too few runs to time " + Numbers.significant(until, 3) + " fit the effort allowed.");
        }
        Boundary loss = model.loss().isDefault()
                ? Boundary.atOrBelow(gauge.question(model).levels())
                : Boundary.loss(model);
        double[] counts = new FirstPassage(
                        model, process, loss, until, gauge.effort().sample().seed())
                .run(0, runs, progress).stream()
                        .filter(Passage::censored)
                        .mapToDouble(run -> run.state()[gauge.species()])
                        .toArray();
        if (counts.length < LEAST_SURVIVORS) {
            return Cell.failed("Too few simulated runs lasted to time " + Numbers.significant(until, 3) + ".");
        }
        double mean = StatUtils.mean(counts);
        double[] squares =
                Arrays.stream(counts).map(x -> (x - mean) * (x - mean)).toArray();
        return Cell.of(StatUtils.variance(counts), 1.96 * Math.sqrt(StatUtils.variance(squares) / counts.length));
    }
}
