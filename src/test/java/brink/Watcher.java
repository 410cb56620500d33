package brink;

import brink.base.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Watches work on one thread: counts its checks, keeps its reports, and may cancel it at a given check. */
public final class Watcher implements Progress {
    private final long fatalCheck;
    private final List<Double> reports = new ArrayList<>();
    private long checks;

    private Watcher(long fatalCheck) {
        this.fatalCheck = fatalCheck;
    }

    public static Watcher patient() {
        return new Watcher(Long.MAX_VALUE);
    }

    public static Watcher cancellingAt(long check) {
        return new Watcher(check);
    }

    public long checks() {
        return checks;
    }

    public List<Double> reports() {
        return reports;
    }

    @Override
    public void check() {
        if (++checks >= fatalCheck) {
            throw new CancellationException();
        }
    }

    @Override
    public void report(double fraction) {
        reports.add(fraction);
        check();
    }

    @Override
    public int threads() {
        return 1;
    }
}
