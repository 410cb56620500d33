package brink.io.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import brink.analysis.Monitor;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.base.Progress;
import brink.io.ModelFiles;
import brink.model.Model;
import brink.model.expr.Expr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The Discrete Stochastic Models Test Suite of Evans, Gillespie and Wilkinson, from {@code ../shared/dsmts}.
 *
 * <p>A case passes when an ensemble of 10,000 runs keeps the suite's bounds at every time: 3 standard errors for each
 * mean, and 5 for each variance, allowing for the sample's kurtosis. A correct simulator breaks the first bound
 * somewhere in up to 27% of ensembles (100 means, Bonferroni), so a case may take several independent ones; no mean may
 * ever be 5 standard errors out. In the normal approximation the whole suite raises a false alarm for under 0.5% of
 * seeds.
 */
class StochasticTestSuiteTest {
    private static final Path SUITE = Path.of("../shared/dsmts");
    private static final int RUNS = 10_000;
    private static final int ENSEMBLES = 7;

    @TestFactory
    Stream<DynamicTest> everyCase() throws IOException {
        assumeTrue(Files.isDirectory(SUITE), "needs " + SUITE);
        try (Stream<Path> folders = Files.list(SUITE)) {
            return folders
                    .filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> DynamicTest.dynamicTest(folder.getFileName().toString(), () -> check(folder)))
                    .toList()
                    .stream();
        }
    }

    private static void check(Path folder) throws IOException {
        String id = folder.getFileName().toString();
        Model model = ModelFiles.open(folder.resolve(id + "-sbml-l3v2.xml")).model();
        Model level2 = ModelFiles.open(folder.resolve(id + "-sbml-l2v4.xml")).model();
        assertThat(level2.definition().withInterventions(List.of()))
                .isEqualTo(model.definition().withInterventions(List.of()));
        assertThat(level2.definition().interventions())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("atStart")
                .isEqualTo(model.definition().interventions());
        List<String[]> rows = Files.readAllLines(folder.resolve(id + "-results.csv")).stream()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split(",", -1))
                .toList();
        assertThat(rows).hasSize(52);
        assertThat(LongStream.range(0, ENSEMBLES)
                        .anyMatch(k -> worstScore(model, rows, Long.parseLong(id) + 100 * k) < 3))
                .as("an ensemble with every mean within 3 standard errors")
                .isTrue();
    }

    private static double worstScore(Model model, List<String[]> rows, long seed) {
        Ensemble.Result result = new Ensemble(model, Method.EXACT, 50, 1, RUNS, seed).run(Monitor.of(Progress.NONE));
        List<String> header = List.of(rows.get(0));
        double worst = 0;
        for (String heading :
                header.stream().filter(text -> text.endsWith("-mean")).toList()) {
            String name = heading.replace("-mean", "");
            for (int k = 0; k <= 50; k++) {
                double mean = Double.parseDouble(rows.get(k + 1)[header.indexOf(heading)]);
                double sd = Double.parseDouble(rows.get(k + 1)[header.indexOf(name + "-sd")]);
                worst = Math.max(
                        worst, Math.abs(compare(moments(model, name, result, k), mean, sd, name + " at " + k)));
            }
        }
        return worst;
    }

    /** Returns the standard score of the mean. */
    private static double compare(double[] sample, double mean, double sd, String what) {
        if (sd == 0) {
            assertThat(Arrays.copyOf(sample, 2)).as(what).containsExactly(new double[] {mean, 0}, within(1e-9));
            return 0;
        }
        double score = Math.sqrt(RUNS) * (sample[0] - mean) / sd;
        double kurtosis = Math.max(3, sample[2]);
        assertThat(score).as("mean of " + what).isBetween(-5.0, 5.0);
        assertThat(Math.sqrt(RUNS / (kurtosis - 1)) * (sample[1] * sample[1] / (sd * sd) - 1))
                .as("variance of " + what)
                .isBetween(-5.0, 5.0);
        return score;
    }

    /** Mean, deviation and kurtosis of a quantity. Those of the suite are constant, or linear in one species. */
    private static double[] moments(Model model, String name, Ensemble.Result result, int k) {
        Expr quantity = model.parse(name);
        double[] state =
                Arrays.stream(result.mean()).mapToDouble(mean -> mean[k]).toArray();
        double mean = quantity.evaluate(state, model.values(), k);
        for (Expr.Variable species : model.equations().states()) {
            if (quantity.uses(species::equals)) {
                double sd = result.sd()[species.index()][k];
                state[species.index()] += sd;
                return new double[] {
                    mean,
                    Math.abs(quantity.evaluate(state, model.values(), k) - mean),
                    result.fourthMoment()[species.index()][k] / Math.pow(sd, 4)
                };
            }
        }
        return new double[] {mean, 0, 0};
    }
}
