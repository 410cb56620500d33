package brink.view.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.stages.StageAnalysis;
import brink.base.Progress;
import brink.io.internal.matrix.MatrixFiles;
import brink.io.internal.matrix.MatrixSplit;
import brink.model.Definition.Parameter;
import brink.model.Model;
import brink.view.internal.scenario.MatrixSliders;
import org.junit.jupiter.api.Test;

class MatrixSlidersTest {
    @Test
    void aPastedMatrixKeepsItsGrowthUntilASliderMoves() {
        Model plain = MatrixSplit.of(MatrixFiles.read(",J,A\nJ,0.3,2\nA,0.2,0.5\n"))
                .document()
                .model();
        assertThat(MatrixSliders.suits(plain)).isTrue();
        Model sliding = MatrixSliders.added(plain);
        assertThat(MatrixSliders.suits(sliding)).isFalse();
        assertThat(sliding.parameters()).extracting(Parameter::name).containsExactly("s_J", "s_A", "f_A");
        assertThat(lambda(sliding)).isCloseTo(0.4 + Math.sqrt(0.01 + 0.4), within(1e-12));
        assertThat(lambda(sliding.with("s_J", 1))).isCloseTo(0.55 + Math.sqrt(0.0025 + 0.8), within(1e-12));
    }

    private static double lambda(Model model) {
        return StageAnalysis.of(model).run(Monitor.of(Progress.NONE)).growth().lambda();
    }
}
