package brink.view.report;

import brink.base.Progress;

/** Progress through equal stages that never goes back, although each analysis within a stage counts from 0. */
final class StagedProgress implements Progress {
    private final Progress whole;
    private final int count;
    private int stage;
    private double furthest;

    StagedProgress(Progress whole, int count) {
        this.whole = whole;
        this.count = count;
    }

    synchronized void next() {
        stage++;
        furthest = 0;
        report(0);
    }

    @Override
    public void check() {
        whole.check();
    }

    @Override
    public synchronized void report(double fraction) {
        furthest = Math.max(furthest, fraction);
        whole.report((stage + furthest) / count);
    }

    @Override
    public void advise(String cheaperWay) {
        whole.advise(cheaperWay);
    }

    @Override
    public int threads() {
        return whole.threads();
    }
}
