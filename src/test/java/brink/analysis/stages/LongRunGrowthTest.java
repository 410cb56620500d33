package brink.analysis.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LongRunGrowthTest {
    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(i -> "s" + i).toList();
    }

    private static LongRunGrowth growth(double[]... rows) {
        return LongRunGrowth.of(rows, names(rows.length));
    }

    private static double[] row(double... entries) {
        return entries;
    }

    /** λ² − 0.7λ − 0.6 = 0 has the roots 1.2 and −0.5. */
    @Test
    void twoStagesAgreeWithTheClosedForm() {
        LongRunGrowth growth = growth(row(0, 1.5), row(0.4, 0.7));
        assertThat(growth.lambda()).isCloseTo(1.2, within(1e-14));
        assertThat(growth.stableStages()).containsExactly(row(5 / 9.0, 4 / 9.0), within(1e-14));
        assertThat(growth.reproductiveValues()).containsExactly(row(1, 3), within(1e-13));
        assertThat(growth.sensitivities()[1]).containsExactly(row(15 / 17.0, 12 / 17.0), within(1e-14));
        assertThat(growth.elasticities()[1]).containsExactly(row(5 / 17.0, 7 / 17.0), within(1e-14));
        assertThat(growth.dampingRatio()).isCloseTo(2.4, within(1e-12));
        assertThat(growth.caveats()).isEmpty();
        Generations generations =
                Generations.of(new double[][] {{0, 0}, {0.4, 0.7}}, new double[][] {{0, 1.5}, {0, 0}}, names(2));
        assertThat(generations.netReproductiveRate()).isCloseTo(2, within(1e-13));
        assertThat(generations.parentAge()).isCloseTo(3.4, within(1e-13));
        assertThat(generations.replacementTime()).isCloseTo(Math.log(2) / Math.log(1.2), within(1e-12));
    }

    @Test
    void aSteadyPopulationHasTheLimitingGenerationTime() {
        Generations generations =
                Generations.of(new double[][] {{0, 0}, {0.5, 0.5}}, new double[][] {{0, 1}, {0, 0}}, names(2));
        assertThat(generations.replacementTime()).isCloseTo(3, within(1e-12));
    }

    @Test
    void cicadasCycle() {
        double[][] matrix = new double[17][17];
        IntStream.range(1, 17).forEach(age -> matrix[age][age - 1] = 0.5);
        matrix[0][16] = 1e6;
        LongRunGrowth growth = growth(matrix);
        assertThat(growth.lambda()).isCloseTo(Math.pow(1e6 / 65_536, 1 / 17.0), within(1e-13));
        assertThat(growth.elasticities()[0][16]).isCloseTo(1 / 17.0, within(1e-12));
        assertThat(growth.caveats()).singleElement().asString().contains("every 17 steps");
    }

    @Test
    void stagesPastBreedingThatOutlastTheRestLeaveTheGenerationTime() {
        double[][] survival = {{0, 0, 0}, {0.25, 0, 0}, {0, 0.5, 1}};
        double[][] births = {{0, 1, 0}, {0, 0, 0}, {0, 0, 0}};
        LongRunGrowth growth = growth(NonnegativeMatrices.sum(survival, births));
        assertThat(growth.stableStages()).containsExactly(0, 0, 1);
        assertThat(growth.reproductiveValues()).containsExactly(row(1, 4, 6), within(1e-13));
        Generations generations = Generations.of(survival, births, names(3));
        assertThat(generations.netReproductiveRate()).isCloseTo(0.25, within(1e-14));
        assertThat(generations.parentAge()).isCloseTo(2, within(1e-13));
    }

    @Test
    void whatIsUndefinedIsMissingAndExplained() {
        LongRunGrowth chained = growth(row(0.5, 0), row(0.3, 0.5));
        assertThat(chained.stableStages()).containsExactly(0, 1);
        assertThat(chained.hasElasticities()).isFalse();
        LongRunGrowth apart = growth(row(0.5, 0), row(0, 0.5));
        assertThat(apart.stableStages()[0]).isNaN();
        assertThat(apart.caveats()).singleElement().asString().contains("depend on the start");
        LongRunGrowth doomed = growth(row(0, 0), row(0.5, 0));
        assertThat(doomed.lambda()).isZero();
        assertThat(doomed.hasElasticities()).isFalse();
        assertThat(doomed.caveats()).singleElement().asString().contains("die out within 2 steps");
    }

    /** Counting a stage in other units changes neither λ nor the elasticities, and sensitivities are derivatives. */
    @Test
    void randomSparseMatricesKeepTheirDigitsInAnyUnits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int n = 1 + random.nextInt(12);
            double[] unit =
                    random.doubles(n).map(u -> Math.pow(10, 80 * u - 40)).toArray();
            double[][] plain = new double[n][n];
            double[][] scaled = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    plain[i][j] = random.nextInt(n) < 2 ? Math.exp(4 * random.nextGaussian()) : 0;
                    scaled[i][j] = plain[i][j] * unit[i] / unit[j];
                }
            }
            LongRunGrowth expected = growth(plain);
            LongRunGrowth found = growth(scaled);
            assertThat(found.lambda()).isCloseTo(expected.lambda(), withinPercentage(1e-10));
            if (expected.lambda() == 0) {
                continue;
            }
            double[] next = NonnegativeMatrices.times(scaled, found.stableStages());
            for (int i = 0; i < n; i++) {
                assertThat(next[i]).isCloseTo(found.lambda() * found.stableStages()[i], withinPercentage(1e-9));
                assertThat(found.elasticities()[i]).containsExactly(expected.elasticities()[i], within(1e-9));
            }
            int to = random.nextInt(n);
            int from = random.nextInt(n);
            double[][] nudged = Arrays.stream(plain).map(double[]::clone).toArray(double[][]::new);
            nudged[to][from] *= 1 + 1e-7;
            assertThat(Math.log(growth(nudged).lambda() / expected.lambda()) / 1e-7)
                    .isCloseTo(expected.elasticities()[to][from], within(1e-5));
        }
    }
}
