package brink.analysis.simulation;

import brink.base.BrinkException;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a range of replicates through a {@link DirectLoop} on one thread, several at a time. */
final class Convoy {
    static final int LANES = 8;

    private final Simulator simulator;
    private final double[] times;
    private final Simulator.Observer observer;
    private final Progress progress;
    private final List<Member> members = new ArrayList<>();
    private int next;
    private int end;
    private @Nullable BrinkException failure;

    private static final class Member {
        final int replicate;
        final DirectRun run;
        int timeIndex;

        Member(int replicate, DirectRun run) {
            this.replicate = replicate;
            this.run = run;
        }
    }

    Convoy(Simulator simulator, double[] times, Simulator.Observer observer, Progress progress) {
        this.simulator = simulator;
        this.times = times;
        this.observer = observer;
        this.progress = progress;
    }

    /** If replicates fail, it throws for the lowest, as running them one by one would. */
    void run(DirectLoop loop, int from, int to) {
        next = from;
        end = to;
        regroup();
        double[] parameters = simulator.parameters();
        Lane turn = null;
        while (!members.isEmpty()) {
            DirectRun leader = members.get(0).run;
            Lane stopped =
                    loop.run(turn == null ? leader.lane : turn, leader.budget(), parameters, leader.sides.thresholds);
            boolean anyLeft = false;
            for (int m = members.size() - 1; m >= 0; m--) {
                if ((stopped == null || members.get(m).run.lane == stopped) && !attend(members.get(m))) {
                    members.remove(m);
                    anyLeft = true;
                }
            }
            turn = anyLeft || stopped == null ? null : stopped.next;
            if (anyLeft) {
                regroup();
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Does what the loop cannot, and says whether the member goes on. */
    private boolean attend(Member member) {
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

    private boolean record(Member member) {
        DirectRun run = member.run;
        while (!run.isShortOf(times[member.timeIndex])) {
            observer.record(member.replicate, member.timeIndex, run);
            if (run.hasEnded() || ++member.timeIndex == times.length) {
                return false;
            }
        }
        run.enterLane(times[member.timeIndex]);
        return true;
    }

    private void regroup() {
        members.removeIf(member -> member.replicate >= end);
        for (; members.size() < LANES && next < end; next++) {
            try {
                Member member = new Member(next, (DirectRun) simulator.start(next));
                member.run.progress = progress;
                if (record(member)) {
                    members.add(member);
                }
            } catch (BrinkException e) {
                fail(next, e);
            }
        }
        for (int m = 0; m < members.size(); m++) {
            members.get(m).run.lane.next = members.get((m + 1) % members.size()).run.lane;
        }
    }

    private void fail(int replicate, BrinkException cause) {
        if (replicate < end) {
            end = replicate;
            failure = cause;
        }
    }
}
