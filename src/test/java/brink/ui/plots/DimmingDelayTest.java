package brink.ui.plots;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Style;
import org.junit.jupiter.api.Test;

class DimmingDelayTest {
    private final DimmingDelay delay = new DimmingDelay(() -> {});

    @Test
    void aLayerThatKeepsUpWithADragNeverDims() {
        for (int frame = 0; frame < 200; frame++) {
            assertFalse(dimmed(frame % 3 != 0, 10L * frame));
        }
    }

    @Test
    void aLayerThatFallsBehindDimsUntilItStaysUpToDate() {
        assertFalse(dimmed(false, 0));
        assertFalse(dimmed(true, 10));
        assertTrue(dimmed(true, 500));
        assertTrue(dimmed(false, 510));
        assertTrue(dimmed(true, 520));
        assertTrue(dimmed(false, 530));
        assertFalse(dimmed(false, 700));
    }

    private boolean dimmed(boolean stale, long millis) {
        Figure figure = Figure.of("", Axis.of("x"), Axis.of("y"))
                .with(Layer.of("Contours", Line.segment(0, 0, 1, 1, Style.INK)).withStale(stale));
        return delay.of("phase", figure, millis * 1_000_000).get(0);
    }
}
