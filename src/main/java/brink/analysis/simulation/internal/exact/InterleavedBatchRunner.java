package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.exact.ReplicateBatch.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a roster through a {@link EventLoop}, several runs at a time, or lends it to a {@link VectorBatchRunner}. */
public final class InterleavedBatchRunner {
    public static final int LANES = 8;

    private final ReplicateBatch roster;
    private final List<Member> members;
    private final BatchScheduler crew;
    private final @Nullable VectorLoopCache widening;

    InterleavedBatchRunner(ReplicateBatch roster, BatchScheduler crew, @Nullable VectorLoopCache widening) {
        this.crew = crew;
        this.roster = roster;
        this.widening = widening;
        members = roster.members;
    }

    /** Stops early if the crew would halve the roster. */
    void run(EventLoop loop, double[] parameters) {
        regroup();
        LoopLane turn = null;
        while (!members.isEmpty() && !crew.wouldHalve(roster)) {
            DirectRun leader = members.get(0).run;
            VectorLoop wide = widening != null && isCrowded() ? widening.loop() : null;
            if (wide != null && !roster.hasStraggler()) {
                new VectorBatchRunner(wide, roster, parameters, leader).run(crew);
                roster.sort();
                regroup();
                turn = null;
                continue;
            }
            LoopLane stopped =
                    loop.run(turn == null ? leader.lane : turn, leader.budget(), parameters, leader.sides.thresholds);
            boolean anyLeft = false;
            for (int m = lanes() - 1; m >= 0; m--) {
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
    }

    private boolean isCrowded() {
        return roster.remaining() >= VectorBatchRunner.FEWEST_LANES;
    }

    private boolean attend(Member member) {
        long before = member.run.steps;
        boolean goesOn = roster.attend(member);
        if (widening != null && isCrowded()) {
            widening.missed(member.run.steps - before);
        }
        return goesOn;
    }

    private void regroup() {
        roster.fill(LANES);
        for (int m = 0; m < lanes(); m++) {
            members.get(m).run.lane.next = members.get((m + 1) % lanes()).run.lane;
        }
    }

    /** Any further members, left by a phalanx, wait their turn. */
    private int lanes() {
        return Math.min(LANES, members.size());
    }
}
