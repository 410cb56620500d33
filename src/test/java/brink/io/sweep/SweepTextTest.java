package brink.io.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.phase.Threshold;
import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Measure;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.Variation;
import brink.io.Presets;
import brink.model.Model;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTextTest {
    @Test
    void everyPresetTravelsToTheLastBit() {
        Gauge gauge = new Gauge(Measure.RISK, Method.SIMULATION, Threshold.parse("10%"), 0, 0.1, Effort.QUICK);
        for (String preset : Presets.names()) {
            Model model = Models.preset(preset);
            String name = model.parameters().get(0).name();
            Sweep sweep = new Sweep(
                    model.with(name, model.value(name) * Math.PI / 3), List.of(Variation.parse(name, "1:2:3")), gauge);
            assertThat(SweepText.read(SweepText.write(sweep))).isEqualTo(sweep);
        }
    }

    @Test
    void twoSweepsCannotShareACheckpoint(@TempDir Path folder) {
        Path file = folder.resolve("cells");
        try (Checkpoint first = Checkpoint.open(file, "same")) {
            assertThat(first.cells()).isEmpty();
            assertThatThrownBy(() -> Checkpoint.open(file, "same")).hasMessageContaining("Another sweep");
        }
    }
}
