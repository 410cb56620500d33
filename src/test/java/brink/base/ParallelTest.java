package brink.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Watcher;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ParallelTest {
    @Test
    void everyIndexIsDoneOnceBeforeTheLoopReturns() {
        for (int count = 0; count < 60; count++) {
            int[] visits = new int[count];
            Parallel.forEach(count, Progress.silent(4), i -> {
                LockSupport.parkNanos(50_000);
                visits[i]++;
            });
            assertThat(visits).hasSize(count).doesNotContain(0, 2);
        }
    }

    @Test
    void theLowestFailureIsThrown() {
        assertThatThrownBy(() -> Parallel.forEach(100, Progress.silent(4), i -> {
                    if (i >= 7) {
                        LockSupport.parkNanos(i == 7 ? 5_000_000 : 0);
                        throw new NotApplicableException("at " + i);
                    }
                }))
                .hasMessage("at 7");
    }

    @Test
    void awaitedWorkGivesItsResultOrItsFailure() {
        assertThat(Parallel.await(Progress.NONE, () -> 42)).isEqualTo(42);
        assertThatThrownBy(() -> Parallel.await(Progress.NONE, () -> {
                    throw new NotApplicableException("No.");
                }))
                .isInstanceOf(NotApplicableException.class);
    }

    @Test
    void aWaitIsCancelledWhileItsWorkGoesOn() {
        CompletableFuture<String> work = new CompletableFuture<>();
        assertThatThrownBy(() -> Parallel.await(Watcher.cancellingAt(3), work::join))
                .isInstanceOf(CancellationException.class);
        assertThat(work.complete("late")).isTrue();
    }
}
