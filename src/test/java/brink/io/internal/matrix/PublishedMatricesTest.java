package brink.io.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import brink.analysis.Monitor;
import brink.analysis.stages.StageAnalysis;
import brink.analysis.stages.StageDemography;
import brink.analysis.stages.StochasticGrowth;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrices of the R package popbio, if they lie beside the project, against values from R and SciPy. */
class PublishedMatricesTest {
    private static final Path DATA = Path.of("../shared/data");

    private static StageAnalysis analysis(String... names) {
        assumeTrue(Files.isDirectory(DATA));
        MatrixSet set = MatrixFiles.read(
                Stream.of(names).map(name -> DATA.resolve(name + ".csv")).toList());
        return StageAnalysis.of(MatrixSplit.of(set).document().model());
    }

    @ParameterizedTest
    @CsvSource({"killer_whale,1.0254413,0.316071,27.8508,23.6920", "tortoise,0.9580592,0.405846,20.9537,23.0765"})
    void growthAndGenerations(String name, double lambda, double secondShare, double replacement, double parentAge) {
        StageDemography found = analysis(name).run(Monitor.of(Progress.NONE));
        assertThat(found.growth().lambda()).isCloseTo(lambda, within(5e-8));
        assertThat(found.growth().stableStages()[1]).isCloseTo(secondShare, within(5e-7));
        assertThat(found.generations().replacementTime()).isCloseTo(replacement, within(5e-5));
        assertThat(found.generations().parentAge()).isCloseTo(parentAge, within(5e-5));
    }

    /** The reference has an error of its own, 0.000015. */
    @Test
    void hudsoniaInRandomYears() {
        UncertainValue rate = new StochasticGrowth(
                        analysis("hudsonia_1985", "hudsonia_1986", "hudsonia_1987", "hudsonia_1988"))
                .run(Monitor.of(Progress.NONE));
        assertThat(rate.value()).isCloseTo(-0.036604, within(Math.hypot(rate.error(), 1.5e-5)));
    }
}
