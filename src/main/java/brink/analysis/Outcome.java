package brink.analysis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a requested analysis stands.
 *
 * @param reason why there is no result, when it {@link State#FAILED}; otherwise empty
 */
public record Outcome<T>(State state, @Nullable T result, String reason) {
    /** The stages of a request. */
    public enum State {
        /** Nothing to show yet. */
        PENDING,
        /** The result of an earlier request with the same equations: draw it dimmed, and quote no number from it. */
        STALE,
        /** An interim result of this request. */
        PARTIAL,
        READY,
        /** It failed, does not apply, or was cancelled. */
        FAILED
    }

    public static <T> Outcome<T> ready(T result) {
        return new Outcome<>(State.READY, result, "");
    }

    public static <T> Outcome<T> failed(String reason) {
        return new Outcome<>(State.FAILED, null, reason);
    }

    /** Anything there is to draw, even if stale. */
    public Optional<T> drawable() {
        return Optional.ofNullable(result);
    }

    /** The interim or final result of this very request. */
    public Optional<T> current() {
        return isStale() ? Optional.empty() : drawable();
    }

    public boolean isStale() {
        return state == State.STALE;
    }

    public Optional<String> failure() {
        return state == State.FAILED ? Optional.of(reason) : Optional.empty();
    }
}
