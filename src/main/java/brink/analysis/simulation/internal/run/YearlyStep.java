package brink.analysis.simulation.internal.run;

import brink.model.MatrixStep;
import java.util.stream.Stream;

/** The steps of one run's stage matrix, at t = 1, 2 and so on. */
final class YearlyStep {
    private static final String PURPOSE = "years";

    private final ReplicateRun run;
    private final MatrixStep matrix;
    private final CounterRandom years;
    private long taken;

    YearlyStep(ReplicateRun run, MatrixStep matrix) {
        this.run = run;
        this.matrix = matrix;
        years = run.random.named(PURPOSE);
    }

    double nextDue() {
        return taken + 1.0;
    }

    void take(CounterRandom fates) {
        taken++;
        if (run.setup.isAveraged()) {
            takeMean();
        } else {
            // A stream for each year, so that however many draws it takes, later years are the same.
            matrix.apply(run.state, run.setup.parameters(), run.time, new CounterRandom(years.nextLong(), 0), fates);
        }
        for (int i = 0; i < matrix.stages().size(); i++) {
            if (!(run.state[i] <= run.setup.ceiling(i))) {
                throw RunLimits.exploded(run.model, i, run.setup.ceiling(i), run.time);
            }
        }
    }

    void copyFrom(YearlyStep other) {
        years.become(other.years);
        taken = other.taken;
    }

    void reseed() {
        years.become(run.random.named(PURPOSE));
    }

    /** The years' matrices by their weights, with each draw at its mean. */
    private void takeMean() {
        double[] state = run.state;
        double[] values = run.setup.parameters();
        double[] next = new double[matrix.stages().size()];
        double total = 0;
        for (MatrixStep.Year year : matrix.years()) {
            double weight = year.weight().evaluate(state, values, run.time);
            total += weight;
            Stream.concat(year.survival().stream(), year.births().stream())
                    .filter(entry -> state[entry.from()] != 0)
                    .forEach(entry -> next[entry.to()] += weight
                            * state[entry.from()]
                            * matrix.draws().atMeans(entry.value()).evaluate(state, values, run.time));
        }
        for (int i = 0; i < next.length; i++) {
            state[i] = Math.max(0, next[i] / total);
        }
    }
}
