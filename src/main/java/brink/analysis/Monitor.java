package brink.analysis;

import brink.base.Progress;
import java.util.Optional;
import java.util.function.Consumer;

/** What a running {@link Analysis} may ask of its runner. */
public interface Monitor<T> extends Progress {
    /** Offers an immutable interim result, right as far as it goes. A few a second are enough. */
    void publish(T partial);

    /** The last result in this slot, for a warm start. It has the same equations, but any values and settings. */
    Optional<T> previous();

    /** Runs another analysis on this thread, or takes it from the cache. */
    <U> U need(Analysis<U> other);

    /** A monitor with no cache and no audience. */
    static <T> Monitor<T> of(Progress progress) {
        return of(progress, partial -> {});
    }

    /** A monitor with no cache, which hands interim results to an audience. */
    static <T> Monitor<T> of(Progress progress, Consumer<T> audience) {
        return new Monitor<>() {
            @Override
            public void publish(T partial) {
                audience.accept(partial);
            }

            @Override
            public Optional<T> previous() {
                return Optional.empty();
            }

            @Override
            public <U> U need(Analysis<U> other) {
                return other.run(of(progress));
            }

            @Override
            public void check() {
                progress.check();
            }

            @Override
            public void report(double fraction) {
                progress.report(fraction);
            }

            @Override
            public void advise(String cheaperWay) {
                progress.advise(cheaperWay);
            }

            @Override
            public int threads() {
                return progress.threads();
            }
        };
    }
}
