package brink.compute;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.Outcome;
import brink.base.BrinkException;
import brink.base.Progress;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of one analysis. */
final class AnalysisJob<T> implements Monitor<T> {
    private final Analysis<T> analysis;
    private final Progress progress;
    private final ResultCache cache;
    private final @Nullable T previous;
    private final Consumer<T> onInterim;

    AnalysisJob(
            Analysis<T> analysis, Progress progress, ResultCache cache, @Nullable T previous, Consumer<T> onInterim) {
        this.analysis = analysis;
        this.progress = progress;
        this.cache = cache;
        this.previous = previous;
        this.onInterim = onInterim;
    }

    /** Runs it and caches what came of it. Only cancellation escapes. */
    Outcome<T> run() {
        Outcome<T> outcome;
        try {
            outcome = Outcome.ready(analysis.run(this));
        } catch (CancellationException e) {
            throw e;
        } catch (BrinkException e) {
            outcome = Outcome.failed(e.getMessage());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return Outcome.failed(Faults.describe(e));
        }
        cache.put(analysis, outcome);
        return outcome;
    }

    @Override
    public void publish(T partial) {
        onInterim.accept(partial);
    }

    @Override
    public Optional<T> previous() {
        return Optional.ofNullable(previous);
    }

    @Override
    public <U> U need(Analysis<U> other) {
        return cache.find(other).flatMap(Outcome::current).orElseGet(() -> {
            U result = other.run(new AnalysisJob<>(other, progress, cache, null, partial -> {}));
            cache.put(other, Outcome.ready(result));
            return result;
        });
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
}
