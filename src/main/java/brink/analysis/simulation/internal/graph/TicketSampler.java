package brink.analysis.simulation.internal.graph;

import java.util.Arrays;

/**
 * Draws from weights that change, in constant time. Each weight is rounded up to a whole number of equal tickets, and
 * one ticket is drawn; the caller refuses a draw whose {@link #height} is above its weight. A weight that would need
 * many tickets, and so be slow to change, is kept in a {@link SumTree} instead.
 */
final class TicketSampler {
    private static final int RANK_BITS = 6;
    private static final int MOST_TICKETS = 1 << RANK_BITS;
    /** The tickets for an average weight, of which half of one is wasted. */
    private static final int USUAL_TICKETS = 12;
    /** With fewer than this many for an average weight, the tickets are made smaller. */
    private static final int FEWEST_TICKETS = 5;

    private static final double LEAST_WORTH = 1e-290;

    private final double[] weights;
    private final int[] held;
    private final boolean[] heavy;
    private final SumTree tree;
    /** The tickets in no order, each as its item and its rank among that item's tickets. */
    private final int[] tickets;
    /** Where each ticket lies in {@link #tickets}. */
    private final int[] places;

    private int count;
    private int holders;
    private double worth;
    private double perWorth = Double.POSITIVE_INFINITY;
    private long drawsFromTree;
    private double height;

    TicketSampler(int items) {
        weights = new double[items];
        held = new int[items];
        heavy = new boolean[items];
        tree = new SumTree(items);
        tickets = new int[items << RANK_BITS];
        places = new int[tickets.length];
    }

    void copyFrom(TicketSampler other) {
        tree.copyFrom(other.tree);
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
        System.arraycopy(other.held, 0, held, 0, held.length);
        System.arraycopy(other.heavy, 0, heavy, 0, heavy.length);
        System.arraycopy(other.tickets, 0, tickets, 0, tickets.length);
        System.arraycopy(other.places, 0, places, 0, places.length);
        count = other.count;
        holders = other.holders;
        worth = other.worth;
        perWorth = other.perWorth;
        drawsFromTree = other.drawsFromTree;
    }

    void set(int item, double weight) {
        weights[item] = weight;
        if (worth > 0) {
            issue(item, weight);
        }
    }

    /** The sum of the rounded weights, which {@link #find} then divides. */
    double total() {
        double total = count * worth + tree.total();
        if (worth == 0
                || (total < FEWEST_TICKETS * holders * worth && worth > LEAST_WORTH)
                || drawsFromTree > 32L * weights.length) {
            reissue();
            return count * worth + tree.total();
        }
        return total;
    }

    /** The item in whose share of the total a point falls, or -1 if rounding takes it past the last. */
    int find(double point) {
        double place = point * perWorth;
        if (place < count) {
            int index = (int) place;
            int ticket = tickets[index];
            height = point - (index - (ticket & (MOST_TICKETS - 1))) * worth;
            return ticket >> RANK_BITS;
        }
        drawsFromTree++;
        int item = tree.find(Math.max(0, point - count * worth));
        height = tree.remainder();
        return item;
    }

    /** How far into its item's share the point last found lay. */
    double height() {
        return height;
    }

    private void issue(int item, double weight) {
        double needed = Math.ceil(weight * perWorth);
        boolean large = needed > MOST_TICKETS;
        if (large || heavy[item]) {
            tree.set(item, large ? weight : 0);
            heavy[item] = large;
        }
        int wanted = large ? 0 : (int) needed;
        int has = held[item];
        holders += Integer.signum(wanted) - Integer.signum(has);
        held[item] = wanted;
        for (; has < wanted; has++) {
            tickets[count] = item << RANK_BITS | has;
            places[item << RANK_BITS | has] = count++;
        }
        while (has > wanted) {
            int place = places[item << RANK_BITS | --has];
            tickets[place] = tickets[--count];
            places[tickets[place]] = place;
        }
    }

    private void reissue() {
        double sum = 0;
        int positive = 0;
        for (double weight : weights) {
            sum += weight;
            positive += weight > 0 ? 1 : 0;
        }
        worth = Math.max(LEAST_WORTH, positive == 0 ? 0 : sum / positive / USUAL_TICKETS);
        perWorth = 1 / worth;
        count = 0;
        holders = 0;
        drawsFromTree = 0;
        Arrays.fill(held, 0);
        for (int item = 0; item < weights.length; item++) {
            issue(item, weights[item]);
        }
    }
}
