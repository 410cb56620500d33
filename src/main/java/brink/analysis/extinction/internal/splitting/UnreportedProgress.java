package brink.analysis.extinction.internal.splitting;

import brink.base.Progress;

/** Passes on cancellation alone, for work whose caller reports for it. */
record UnreportedProgress(Progress whole, int threads) implements Progress {
    @Override
    public void check() {
        whole.check();
    }

    @Override
    public void report(double fraction) {
        whole.check();
    }
}
