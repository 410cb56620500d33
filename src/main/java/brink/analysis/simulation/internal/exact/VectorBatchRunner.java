package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.exact.ReplicateBatch.Member;
import brink.analysis.simulation.internal.run.CounterRandom;
import java.util.Collections;
import java.util.List;

/** Takes a roster through a {@link VectorLoop} while it has many runs left, all in step and one lane to a run. */
public final class VectorBatchRunner {
    /** Enough that a roster still runs at full speed once it has been halved between two threads. */
    public static final int MOST_LANES = 256;
    /** With fewer, a {@link InterleavedBatchRunner} is as quick. */
    public static final int FEWEST_LANES = 24;
    /** A loop with more columns gets half the lanes, or it would overflow the processor's first cache. */
    private static final int FEW_COLUMNS = 17;

    private final VectorLoop loop;
    private final ReplicateBatch roster;
    private final List<Member> members;
    private final double[] parameters;
    private final double[] thresholds;
    private final int species;
    private final int width;
    private final int rounds;
    private final double[][] columns;
    private final long[] counters;
    private final long[] bits;

    VectorBatchRunner(VectorLoop loop, ReplicateBatch roster, double[] parameters, DirectRun sample) {
        this.loop = loop;
        this.roster = roster;
        this.parameters = parameters;
        members = roster.members;
        thresholds = sample.sides.thresholds;
        species = sample.state.length;
        width = loop.columns() <= FEW_COLUMNS ? MOST_LANES : MOST_LANES / 2;
        rounds = Math.max(1, 2 * sample.budget() / width);
        columns = new double[loop.columns()][width];
        counters = new long[width];
        bits = new long[width];
    }

    /** Stops when few members are left, one straggles or the crew would halve them, and leaves them in their lanes. */
    void run(BatchScheduler crew) {
        roster.fill(width);
        for (int lane = 0; lane < members.size(); lane++) {
            load(lane);
        }
        for (int round = 1; members.size() >= FEWEST_LANES; round++) {
            step();
            if (round == rounds) {
                round = 0;
                for (int lane = members.size() - 1; lane >= 0; lane--) {
                    attend(lane);
                }
                if (roster.hasStraggler() || crew.wouldHalve(roster)) {
                    break;
                }
            }
        }
        for (int lane = 0; lane < members.size(); lane++) {
            unload(lane);
        }
    }

    /** Takes the event proposed in every lane, and then takes back those that were not ordinary. */
    private void step() {
        int lanes = members.size();
        CounterRandom.advanceAll(lanes, counters, bits);
        CounterRandom.splitAll(
                lanes, bits, column(VectorColumn.WAIT), column(VectorColumn.SCALE), column(VectorColumn.PICK));
        loop.step(lanes, columns, parameters, thresholds);
        swap(VectorColumn.SINCE.index(), VectorColumn.NEXT.index());
        for (int i = 0; i < species; i++) {
            swap(VectorColumn.count(i), VectorColumn.nextCount(i));
        }
        for (int lane = lastStopped(lanes); lane >= 0; lane = lastStopped(lane)) {
            counters[lane] -= CounterRandom.STRIDE;
            column(VectorColumn.SINCE)[lane] = column(VectorColumn.NEXT)[lane];
            for (int i = 0; i < species; i++) {
                columns[VectorColumn.count(i)][lane] = columns[VectorColumn.nextCount(i)][lane];
            }
            attend(lane);
        }
    }

    private int lastStopped(int end) {
        double[] room = column(VectorColumn.ROOM);
        for (int lane = end - 1; lane >= 0; lane--) {
            if (!(room[lane] > 0)) {
                return lane;
            }
        }
        return -1;
    }

    /** If the member leaves, a new one or else the last takes its lane. Lanes before it are left alone. */
    private void attend(int lane) {
        unload(lane);
        if (!roster.attend(members.get(lane))) {
            int lanes = members.size();
            roster.fill(lanes + 1);
            if (members.size() == lanes && lane < lanes - 1) {
                unload(lanes - 1);
            }
            Collections.swap(members, lane, members.size() - 1);
            members.remove(members.size() - 1);
        }
        if (lane < members.size()) {
            load(lane);
        }
    }

    private void load(int index) {
        LoopLane lane = members.get(index).run.lane;
        counters[index] = lane.counter;
        column(VectorColumn.SINCE)[index] = lane.since;
        column(VectorColumn.LIMIT)[index] = lane.limit;
        for (int i = 0; i < species; i++) {
            columns[VectorColumn.count(i)][index] = lane.state[i];
        }
    }

    private void unload(int index) {
        LoopLane lane = members.get(index).run.lane;
        lane.counter = counters[index];
        lane.since = column(VectorColumn.SINCE)[index];
        for (int i = 0; i < species; i++) {
            lane.state[i] = columns[VectorColumn.count(i)][index];
        }
    }

    private double[] column(VectorColumn name) {
        return columns[name.index()];
    }

    private void swap(int one, int other) {
        double[] first = columns[one];
        columns[one] = columns[other];
        columns[other] = first;
    }
}
