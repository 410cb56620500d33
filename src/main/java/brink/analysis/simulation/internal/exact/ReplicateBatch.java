package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunObserver;
import brink.base.BrinkException;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A range of replicates on one thread: it starts and records them, and does whatever a generated loop cannot. */
final class ReplicateBatch {
    private static final long FIRST_PATIENCE = 1 << 20;

    /** The runs under way, each ready in its lane. */
    final List<Member> members = new ArrayList<>();

    private final IntFunction<ReplicateRun> source;
    private final double[] times;
    private final RunObserver observer;
    private final Progress progress;
    private int next;
    private int end;
    private long patience = FIRST_PATIENCE;
    private @Nullable BrinkException failure;

    static final class Member {
        final DirectRun run;
        private final int replicate;
        private int timeIndex;

        private Member(int replicate, DirectRun run) {
            this.replicate = replicate;
            this.run = run;
        }
    }

    ReplicateBatch(
            IntFunction<ReplicateRun> source,
            int from,
            int to,
            double[] times,
            RunObserver observer,
            Progress progress) {
        this.source = source;
        this.times = times;
        this.observer = observer;
        this.progress = progress;
        next = from;
        end = to;
    }

    /** How many runs are under way or still to start. */
    int remaining() {
        return members.size() + Math.max(0, end - next);
    }

    /**
     * Whether a run is far longer than any that has finished. It may be exploding, and its limit is reached sooner if
     * few others keep step with it.
     */
    boolean hasStraggler() {
        for (Member member : members) {
            if (member.run.steps > patience) {
                return true;
            }
        }
        return false;
    }

    void sort() {
        members.sort(Comparator.comparingInt(member -> member.replicate));
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Hands over the higher replicates, whether under way or still to start. */
    ReplicateBatch takeUpperHalf() {
        int kept = remaining() / 2;
        ReplicateBatch upper =
                new ReplicateBatch(source, next + Math.max(0, kept - members.size()), end, times, observer, progress);
        upper.patience = patience;
        end = upper.next;
        sort();
        List<Member> handed = members.subList(Math.min(kept, members.size()), members.size());
        upper.members.addAll(handed);
        handed.clear();
        return upper;
    }

    /** Appends members until there are as many as the lanes, or none is left to start. */
    void fill(int lanes) {
        for (; members.size() < lanes && next < end; next++) {
            try {
                Member member = new Member(next, (DirectRun) source.apply(next));
                member.run.progress = progress;
                if (record(member)) {
                    members.add(member);
                }
            } catch (BrinkException e) {
                fail(next, e);
            }
        }
    }

    /** Takes a member's next step by the plain method, and says whether it goes on. */
    boolean attend(Member member) {
        if (member.replicate >= end) {
            return false;
        }
        try {
            member.run.leaveLane(times[member.timeIndex]);
            member.run.checkLimits(times[member.timeIndex]);
            observer.glimpse(member.replicate, member.run);
            return record(member);
        } catch (BrinkException e) {
            fail(member.replicate, e);
            return false;
        }
    }

    /** If replicates failed, it throws for the lowest, as running them one by one would. */
    void finish() {
        if (failure != null) {
            throw failure;
        }
    }

    private boolean record(Member member) {
        DirectRun run = member.run;
        while (!run.isShortOf(times[member.timeIndex])) {
            observer.record(member.replicate, member.timeIndex, run);
            if (run.hasEnded() || ++member.timeIndex == times.length) {
                patience = Math.max(patience, 2 * run.steps);
                return false;
            }
        }
        run.enterLane(times[member.timeIndex]);
        return true;
    }

    private void fail(int replicate, BrinkException cause) {
        end = replicate;
        failure = cause;
    }
}
