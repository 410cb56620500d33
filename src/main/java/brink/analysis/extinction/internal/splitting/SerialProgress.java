package brink.analysis.extinction.internal.splitting;

import brink.base.Progress;

/** Passes on cancellation alone, for work that is one thread's and whose caller reports for it. */
record SerialProgress(Progress whole) implements Progress {
    @Override
    public void check() {
        whole.check();
    }

    @Override
    public void report(double fraction) {
        whole.check();
    }

    @Override
    public int threads() {
        return 1;
    }
}
