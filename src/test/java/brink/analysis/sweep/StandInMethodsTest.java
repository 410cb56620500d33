package brink.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.phase.Threshold;
import brink.base.Progress;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandInMethodsTest {
    private static Cell read(double size, boolean automatic) {
        Effort effort = Effort.QUICK.withOperations(1e8);
        return new Gauge(Measure.LOG_MEAN_TIME, Method.EXACT, Threshold.ZERO, 0, 0, effort, List.of(), automatic)
                .read(Models.preset("predator-prey").with("K", size), Progress.NONE);
    }

    @Test
    void theLatticeIsUsedWhereItFits() {
        assertThat(read(10, true)).isEqualTo(read(10, false));
    }

    @Test
    void beyondItTheAsymptoticMethodStandsInUnlessAMethodWasNamed() {
        Cell cell = read(400, true);
        assertThat(cell.standIn()).isEqualTo("asymptotic");
        assertThat(cell.value()).isCloseTo(107.196, within(cell.error()));
        assertThat(read(400, false).hasValue()).isFalse();
    }
}
