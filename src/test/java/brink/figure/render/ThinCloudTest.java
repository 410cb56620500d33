package brink.figure.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import brink.figure.Axis;
import brink.figure.Dots;
import brink.figure.Figure;
import brink.figure.Style;
import brink.figure.Theme;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ThinCloudTest {
    @Test
    void aFewDotsArePaintedAsTheyAreAmongMany() {
        Random random = new Random(1);
        float[] x = new float[4000];
        float[] y = new float[x.length];
        Arrays.fill(x, 50);
        for (int k = 0; k < 300; k++) {
            x[k] = (float) Math.pow(random.nextFloat(), 6);
            y[k] = 1 - (float) Math.pow(random.nextFloat(), 6);
        }
        // The other dots lie outside the frame.
        assertArrayEquals(pixels(x, y, x.length), pixels(x, y, 300));
    }

    private static int[] pixels(float[] x, float[] y, int count) {
        Figure figure = Figure.of("", Axis.of("x").range(0, 1), Axis.of("y").range(0, 1))
                .with(Dots.of(x, y, count, Style.INK));
        return Renderer.image(figure, Theme.LIGHT, 300, 300, 1).getRGB(0, 0, 300, 300, null, 0, 300);
    }
}
