package brink.compute;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/**
 * Shares the cores among costly jobs, so that about one thread computes on each. With more, a collection must wait for
 * each to get a core before it can begin, and the window waits too. Turns go by the clock alone, so a job that is
 * blocked in its turn holds up no other.
 */
final class CoreSharing {
    private static final long TURN_NANOS = 20_000_000;

    private final int cores;
    private final List<Object> jobs = new CopyOnWriteArrayList<>();

    CoreSharing(int cores) {
        this.cores = cores;
    }

    void join(Object job) {
        jobs.add(job);
    }

    void leave(Object job) {
        jobs.remove(job);
    }

    /** The threads that each job may use at present. */
    int threads() {
        return Math.max(1, cores / Math.max(1, jobs.size()));
    }

    /** If it is not a job's turn, sleeps until the turns change and returns true. */
    boolean sitOut(Object job) {
        if (jobs.size() <= cores) {
            return false;
        }
        long now = System.nanoTime();
        if (mayRun(job, Math.floorDiv(now, TURN_NANOS))) {
            return false;
        }
        LockSupport.parkNanos(TURN_NANOS - Math.floorMod(now, TURN_NANOS));
        return true;
    }

    boolean mayRun(Object job, long turn) {
        int place = jobs.indexOf(job);
        return place < 0 || Math.floorMod(place - turn, Math.max(1, jobs.size())) < cores;
    }
}
