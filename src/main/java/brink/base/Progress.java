package brink.base;

import java.util.concurrent.CancellationException;

/** A computation's link to whoever waits for it. Safe to use from several threads. */
public interface Progress {
    /** Never cancels, and offers every core. */
    Progress NONE = silent(Runtime.getRuntime().availableProcessors());

    /** Throws {@link CancellationException} once the result is unwanted. Cheap: call it every few milliseconds. */
    void check();

    /** {@linkplain #check Checks} now and then in a long loop of quick steps, given the number of the step. */
    default void checkAt(int step) {
        if ((step & 0xFFF) == 0) {
            check();
        }
    }

    /** Records the share done, from 0 to 1, then {@linkplain #check checks}. */
    void report(double fraction);

    /**
     * Names a cheaper way to the same answer, in a sentence that suits both the window and the command line. It is
     * shown only if the work proves long, so give it before starting.
     */
    default void advise(String cheaperWay) {}

    /** How many threads the work may use. Results must not depend on it. */
    int threads();

    /** A view for one stage, whose 0 to 1 is this one's {@code from} to {@code to}. */
    default Progress part(double from, double to) {
        Progress whole = this;
        return new Progress() {
            @Override
            public void check() {
                whole.check();
            }

            @Override
            public void report(double fraction) {
                whole.report(from + fraction * (to - from));
            }

            @Override
            public void advise(String cheaperWay) {
                whole.advise(cheaperWay);
            }

            @Override
            public int threads() {
                return whole.threads();
            }
        };
    }

    /** Never cancels, and offers the given number of threads. */
    static Progress silent(int threads) {
        return new Progress() {
            @Override
            public void check() {}

            @Override
            public void report(double fraction) {}

            @Override
            public int threads() {
                return threads;
            }
        };
    }
}
