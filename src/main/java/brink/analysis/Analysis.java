package brink.analysis;

/**
 * A request for a pure computation. Implement it as a record of the model and the settings: equal requests share one
 * cached result, so components must compare by value (lists, not arrays).
 *
 * @param <T> an immutable result
 */
public interface Analysis<T> {
    /** What the status bar shows while it runs, such as "Tracing rays". */
    String title();

    /** Computes the result, or throws a {@link brink.base.BrinkException} that says why there is none. */
    T run(Monitor<T> monitor);

    /** Requests in one slot replace one another. Override it where several of a class are wanted at once. */
    default Object slot() {
        return getClass();
    }

    /** Whether it takes long enough that it should wait for a slider to rest. */
    default boolean isCostly() {
        return true;
    }

    /** Whether, although quick, it may trail a slider by a frame or two, so as not to hold up the other results. */
    default boolean mayTrail() {
        return false;
    }
}
