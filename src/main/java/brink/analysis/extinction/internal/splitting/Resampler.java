package brink.analysis.extinction.internal.splitting;

import brink.analysis.simulation.internal.run.CounterRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Splits and merges walkers. A walker's proper weight is in proportion to the weight that is usually at least as near a
 * waypoint, so each factor of e in rarity gets as many walkers as the next, and no levels are needed. The total weight
 * is kept, and so is every expectation, however poor the ranking.
 */
final class Resampler {
    /** Walkers are left alone between these multiples of their proper weight, since each merger adds variance. */
    private static final double HEAVY = 1.6;

    private static final double LIGHT = 0.6;
    /** A surge of weight gets up to this many times the usual walkers for its depth, */
    private static final double MOST_SURGE = 16;
    /** and the whole ensemble may swell or shrink by this factor. */
    private static final double MOST_SWELLING = 3;

    private static final int INDEX_BITS = 20;
    private static final long INDEX = (1L << INDEX_BITS) - 1;

    private final SplittingProblem problem;
    private final CounterRandom random;
    private final LongSupplier streams;
    private final Deque<Walker> spare = new ArrayDeque<>();
    private final double[] margins;
    private final double[] nearest;
    private final double[] features;
    private long[][] orders = new long[0][];
    private double[] needs = new double[0];
    private double[] weights = new double[0];
    private double[] distances = new double[0];
    private double[] shares = new double[0];
    private double[] remembered = new double[0];
    private int[] leading = new int[0];
    private double usual;
    private int born;

    Resampler(SplittingProblem problem, CounterRandom random, LongSupplier streams) {
        this.problem = problem;
        this.random = random;
        this.streams = streams;
        margins = new double[problem.waypoints.size()];
        nearest = new double[margins.length];
        features = new double[problem.model.dimension() + 1];
    }

    /** How many walkers the last resampling made. */
    int born() {
        return born;
    }

    /** For each waypoint, the least margin that the last resampling saw. */
    double[] nearest() {
        return nearest.clone();
    }

    void retire(Walker walker) {
        walker.trail = null;
        spare.push(walker);
    }

    /**
     * About {@code size} walkers that stand for the given ones.
     *
     * @param floors for each ranking, the share of the weight below which a rarer state is no more wanted
     * @param timeLeft until the horizon
     * @param profiles one for each ranking
     * @param fresh the part of their memory that the present replaces
     */
    List<Walker> resample(
            List<Walker> walkers,
            List<Ranking> rankings,
            double[] floors,
            double timeLeft,
            RarityProfile[] profiles,
            double fresh,
            int size) {
        int count = walkers.size();
        sort(walkers, rankings, timeLeft);
        double total = 0;
        for (int k = 0; k < count; k++) {
            total += weights[k];
            needs[k] = 0;
        }
        for (int r = 0; r < rankings.size(); r++) {
            for (int place = 0; place < count; place++) {
                long key = orders[r][place] & ~INDEX;
                distances[place] = Double.longBitsToDouble(key ^ ((key >> 63) >>> 1));
                shares[place] = weights[(int) (orders[r][place] & INDEX)] / total;
            }
            profiles[r].update(distances, shares, count, fresh, remembered);
            judge(count, r, rankings.get(r).share(), floors[r]);
        }
        double wanted = 0;
        for (int k = 0; k < count; k++) {
            wanted += weights[k] / total * needs[k];
            walkers.get(k).ranking = leading[k];
            walkers.get(k).rarity = rankings.get(leading[k]).share() / needs[k];
        }
        // A surge towards a loss gets walkers of its own, rather than those of everything else.
        usual = usual == 0 ? wanted : usual + (wanted - usual) * Math.max(fresh, 0.02);
        usual = Math.max(wanted / MOST_SWELLING, Math.min(usual, wanted * MOST_SWELLING));
        List<Walker> next = new ArrayList<>(count + count / 4);
        born = 0;
        for (int r = 0; r < rankings.size(); r++) {
            renew(walkers, r, size / usual / total, next);
        }
        return next;
    }

    /** Puts each walker's distance and index in one long, which sorts far faster than objects do. */
    private void sort(List<Walker> walkers, List<Ranking> rankings, double timeLeft) {
        int count = walkers.size();
        if (needs.length < count || orders.length < rankings.size()) {
            needs = new double[2 * count];
            weights = new double[2 * count];
            distances = new double[2 * count];
            shares = new double[2 * count];
            remembered = new double[2 * count];
            leading = new int[2 * count];
            orders = new long[rankings.size()][2 * count];
        }
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int k = 0; k < count; k++) {
            Walker walker = walkers.get(k);
            weights[k] = walker.weight;
            problem.margins.evaluate(walker.state, walker.run.time(), margins);
            for (int r = 0; r < rankings.size(); r++) {
                ActionGuide guide = rankings.get(r).guide();
                double margin = margins[rankings.get(r).waypoint()];
                nearest[rankings.get(r).waypoint()] =
                        Math.min(nearest[rankings.get(r).waypoint()], margin);
                double distance = guide == null ? margin : guide.distance(walker.state, margin, timeLeft, features);
                long bits = Double.doubleToLongBits(distance + 0.0);
                orders[r][k] = ((bits ^ ((bits >> 63) >>> 1)) & ~INDEX) | k;
            }
        }
        for (int r = 0; r < rankings.size(); r++) {
            Arrays.sort(orders[r], 0, count);
        }
    }

    /** Raises each walker's need to what one ranking asks. Ties are treated alike. */
    private void judge(int count, int ranking, double share, double floor) {
        double present = 0;
        for (int from = 0, to = 0; from < count; from = to) {
            do {
                present += shares[to++];
            } while (to < count && distances[to] == distances[from]);
            double need = share / (floor + Math.max(remembered[to - 1], present / MOST_SURGE));
            for (int place = from; place < to; place++) {
                int k = (int) (orders[ranking][place] & INDEX);
                if (need > needs[k]) {
                    needs[k] = need;
                    leading[k] = ranking;
                }
            }
        }
    }

    /** Goes through one ranking's walkers from the nearest, merging light neighbours and splitting the heavy. */
    private void renew(List<Walker> walkers, int ranking, double perNeed, List<Walker> next) {
        Walker light = null;
        double lightNeed = 0;
        for (int place = 0; place < walkers.size(); place++) {
            int k = (int) (orders[ranking][place] & INDEX);
            if (leading[k] != ranking) {
                continue;
            }
            Walker walker = walkers.get(k);
            double need = needs[k] * perNeed;
            double load = walker.weight * need;
            if (load >= LIGHT) {
                split(walker, load > HEAVY ? (int) Math.round(load) : 1, next);
                continue;
            }
            if (light != null && (light.weight + walker.weight) * lightNeed <= HEAVY) {
                double sum = light.weight + walker.weight;
                boolean first = random.uniform() * sum < light.weight;
                retire(first ? walker : light);
                light = first ? light : walker;
                light.weight = sum;
                if (sum * lightNeed >= LIGHT) {
                    next.add(light);
                    light = null;
                }
            } else {
                if (light != null) {
                    next.add(light);
                }
                light = walker;
                lightNeed = need;
            }
        }
        if (light != null) {
            next.add(light);
        }
    }

    private void split(Walker walker, int parts, List<Walker> next) {
        walker.weight /= parts;
        next.add(walker);
        for (int part = 1; part < parts; part++) {
            Walker child = spare.isEmpty() ? new Walker(walker.run.copy(), walker.state.length) : spare.pop();
            child.branchFrom(walker, streams.getAsLong());
            next.add(child);
            born++;
        }
    }
}
