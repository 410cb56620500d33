package brink.compute;

import static org.assertj.core.api.Assertions.assertThat;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.Outcome;
import brink.analysis.Outcome.State;
import brink.base.NotApplicableException;
import brink.base.Progress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ComputeServiceTest {
    private static final int ENDLESS = 0;

    private final Semaphore changes = new Semaphore(0);
    private final ComputeService service = new ComputeService(changes::release);
    private final Log log = new Log();

    private static final class Log {
        final List<Integer> started = new CopyOnWriteArrayList<>();
        final List<Integer> ended = new CopyOnWriteArrayList<>();
    }

    private record Square(int side, Log log) implements Analysis<Integer> {
        @Override
        public String title() {
            return "Squaring";
        }

        @Override
        public Integer run(Monitor<Integer> monitor) {
            log.started.add(side);
            try {
                if (side < 0) {
                    throw new NotApplicableException("No such square.");
                }
                while (side == ENDLESS) {
                    monitor.report(0.5);
                    LockSupport.parkNanos(1_000_000);
                }
                return side * side;
            } finally {
                log.ended.add(side);
            }
        }
    }

    private record Trailing(Square square) implements Analysis<Integer> {
        @Override
        public String title() {
            return square.title();
        }

        @Override
        public boolean isCostly() {
            return false;
        }

        @Override
        public boolean mayTrail() {
            return true;
        }

        @Override
        public Integer run(Monitor<Integer> monitor) {
            return square.run(monitor);
        }
    }

    @AfterEach
    void close() {
        service.close();
    }

    private Outcome<Integer> ask(int side) {
        return service.pass("family", results -> results.get(new Square(side, log)));
    }

    private Outcome<Integer> settled(int side) {
        ask(side);
        await(() -> !service.isBusy());
        return ask(side);
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void theNewestRequestWinsAndTheOldResultIsMarkedStale() {
        assertThat(settled(2).current()).contains(4);
        Outcome<Integer> meanwhile = ask(ENDLESS);
        assertThat(meanwhile.state()).isEqualTo(State.STALE);
        assertThat(meanwhile.drawable()).contains(4);
        assertThat(meanwhile.current()).isEmpty();
        await(() -> log.started.contains(ENDLESS));
        assertThat(settled(3).current()).contains(9);
        assertThat(log.ended).containsExactly(2, ENDLESS, 3);
    }

    @Test
    void resultsAreCachedAndSharedWithExports() {
        settled(2);
        settled(3);
        assertThat(ask(2).state()).isEqualTo(State.READY);
        assertThat(service.blocking(Progress.NONE).get(new Square(3, log)).current())
                .contains(9);
        assertThat(log.started).containsExactly(2, 3);
    }

    @Test
    void workThatIsNoLongerAskedForStops() {
        ask(ENDLESS);
        await(() -> service.running().stream().anyMatch(ticket -> ticket.fraction() == 0.5));
        service.pass("family", results -> "another tab");
        await(() -> !log.ended.isEmpty());
        assertThat(service.running()).isEmpty();
    }

    @Test
    void cancelledWorkStaysCancelledUntilResumed() {
        ask(ENDLESS);
        await(() -> !log.started.isEmpty());
        service.cancel();
        await(() -> !log.ended.isEmpty());
        assertThat(ask(ENDLESS).failure()).contains("Cancelled.");
        service.resume();
        assertThat(ask(ENDLESS).state()).isEqualTo(State.PENDING);
        await(() -> log.started.size() == 2);
    }

    @Test
    void theLastResultOfADragIsAnnouncedThoughItTrails() throws InterruptedException {
        for (int side = 1; side < 20; side++) {
            askTrailing(side);
        }
        while (askTrailing(20).state() != State.READY) {
            changes.acquire();
        }
        assertThat(askTrailing(20).current()).contains(400);
        assertThat(service.isBusy()).isFalse();
    }

    private Outcome<Integer> askTrailing(int side) {
        return service.pass("family", results -> results.get(new Trailing(new Square(side, log))));
    }

    @Test
    void moreJobsThanCoresAllRunAndHoldUpNoLaterOne() {
        int jobs = Progress.NONE.threads() + 3;
        service.pass("family", results -> {
            for (int i = 0; i < jobs; i++) {
                results.get(new Square(ENDLESS, new Log()));
            }
            return "asked";
        });
        await(() -> service.running().stream()
                        .filter(ticket -> ticket.fraction() == 0.5)
                        .count()
                == jobs);
        assertThat(settled(3).current()).contains(9);
        assertThat(service.running()).isEmpty();
    }

    @Test
    void aFailureGivesItsReasonAndAnotherFamilyStartsBlank() {
        assertThat(settled(-1).failure()).contains("No such square.");
        settled(2);
        assertThat(service.pass("other", results -> results.get(new Square(ENDLESS, log)))
                        .drawable())
                .isEmpty();
    }
}
