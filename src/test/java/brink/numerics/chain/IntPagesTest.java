package brink.numerics.chain;

import static org.assertj.core.api.Assertions.assertThat;

import brink.base.Progress;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntPagesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, IntPages.PAGE - 1, IntPages.PAGE, IntPages.PAGE + 1})
    void valuesSurviveGrowthAcrossPages(int zeros) {
        IntPages pages = IntPages.zeros(zeros, Progress.NONE);
        IntStream.range(0, zeros).forEach(i -> pages.set(i, pages.get(i) + i));
        int size = 5 * IntPages.PAGE + 3;
        IntStream.range(zeros, size).forEach(pages::add);
        assertThat(IntStream.range(0, pages.size()).map(pages::get).toArray())
                .isEqualTo(IntStream.range(0, size).toArray());
    }
}
