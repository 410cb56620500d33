package brink.base.internal;

import brink.base.Progress;

/** For work that can be cancelled with the whole, but whose share done is told some other way. */
public record SilentProgress(Progress whole, int threads) implements Progress {
    @Override
    public void check() {
        whole.check();
    }

    @Override
    public void report(double fraction) {
        whole.check();
    }
}
