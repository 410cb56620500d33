package brink.analysis.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.base.Progress;
import brink.model.Model;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Small models, and comparisons that allow four standard errors: each has a false-alarm rate of 6e-5. */
final class Fixtures {
    static final double ERRORS = 4;
    static final Progress ONE_THREAD = Progress.silent(1);

    private Fixtures() {}

    /** Species as in "X = 3, Y = 0", then any number of tables. */
    static Model model(String species, String... tables) {
        return Models.of("[species]\n" + species.replace(", ", "\n") + "\n" + String.join("", tables));
    }

    static String event(String change, String rate) {
        return "[[events]]\nname = \"" + change + "\"\nchange = { " + change + " }\nrate = \"" + rate + "\"\n";
    }

    static String drift(String species, String formula) {
        return "[drift]\n" + species + " = \"" + formula + "\"\n";
    }

    static String noise(String species, String formula) {
        return "[[noise]]\neffect = { " + species + " = \"" + formula + "\" }\n";
    }

    /** The trigger is a line or two of the table, such as {@code at = '2'}. */
    static String intervention(String trigger, String species, String formula) {
        return "[[interventions]]\n" + trigger + "\nset = { " + species + " = \"" + formula + "\" }\n";
    }

    static Ensemble.Result ensemble(Model model, Method method, double until, double every, int runs) {
        return new Ensemble(model, method, until, every, runs, 1).run(Monitor.of(ONE_THREAD));
    }

    static double[] path(Model model, Method method, double until, double every) {
        return Path.record(model, method, until, every, 1, 0, ONE_THREAD).counts()[0];
    }

    static void assertMean(Ensemble.Result result, int species, int time, double expected) {
        double error = result.sd()[species][time] / Math.sqrt(result.runs());
        assertThat(result.mean()[species][time]).isCloseTo(expected, within(ERRORS * error));
    }

    static void assertVariance(Ensemble.Result result, int species, int time, double expected) {
        double variance = Math.pow(result.sd()[species][time], 2);
        double error = Math.sqrt((result.fourthMoment()[species][time] - variance * variance) / result.runs());
        assertThat(variance).isCloseTo(expected, within(ERRORS * error));
    }

    static <T> void assertMean(List<T> sample, ToDoubleFunction<T> value, double expected) {
        SummaryStatistics statistics = new SummaryStatistics();
        sample.stream().mapToDouble(value).forEach(statistics::addValue);
        double error = statistics.getStandardDeviation() / Math.sqrt(sample.size());
        assertThat(statistics.getMean()).isCloseTo(expected, within(ERRORS * error));
    }
}
