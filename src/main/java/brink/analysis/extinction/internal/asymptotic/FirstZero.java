package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.extinction.internal.StateIndex;
import brink.analysis.rays.internal.prefactor.Escape;
import brink.analysis.rays.internal.prefactor.Escape.Point;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Field;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first zero of a species that others renew, such as the infectious by the exposed, where it comes only as their
 * whole group nearly dies out. It is more frequent than the group's loss by the mean of exp(−p·N) at that zero, for the
 * last few individuals on their way out. Their law is followed along the tail of the ray, on a small lattice.
 */
final class FirstZero {
    static final int MOST_MEMBERS = 3;

    private static final int PARTS = 3;
    private static final double MOST_WORK = 1e9;
    private static final double ALL_GONE = 1e-5;

    private final Model model;
    private final int[] members;
    private final int[] watched;
    private final int cap;
    private final Progress progress;
    private final StateIndex index;
    private final List<int[]> states = new ArrayList<>();
    /** For each state and event, the state that it leads to, or −1. */
    private final List<int[]> targets = new ArrayList<>();

    private final double[] factors;
    private double[] law;
    private double work;

    private FirstZero(Model model, int[] members, int[] watched, int cap, Progress progress) {
        this.model = model;
        this.members = members;
        this.watched = watched;
        this.cap = cap;
        this.progress = progress;
        index = new StateIndex(members.length, 0, progress);
        factors = new double[watched.length];
        law = new double[0];
    }

    /** One way for each watched member of a group, from the way in which the group dies out. */
    static List<Escape> from(Escape whole, Model model, int[] members, int[] watched, Progress progress) {
        int cap = members.length == 2 ? 60 : 32;
        double[] best = new FirstZero(model, members, watched, cap, progress).logFactors(whole.tail());
        double[] rough = new FirstZero(model, members, watched, cap / 2, progress).logFactors(whole.tail());
        return IntStream.range(0, watched.length)
                .filter(k -> best[k] != Double.NEGATIVE_INFINITY)
                .mapToObj(k -> {
                    double[] end =
                            above(whole.tail(), members, 2).get(0).counts().clone();
                    end[watched[k]] = 0;
                    // If the factor grows with the lattice, the zero does not wait for the group to be scarce.
                    double error = 2 * Math.abs(best[k] - rough[k]) + 0.03;
                    UncertainValue logRate = UncertainValue.approximate(
                            whole.logRate().value() + best[k], whole.logRate().error() + error);
                    return error < 0.6
                            ? new Escape(whole.action(), logRate, end, whole.duration(), "", List.of())
                            : Escape.unknown(0, Escape.WITH_RENEWERS);
                })
                .toList();
    }

    /** The tail from the last point with more than so many of the group. */
    private static List<Point> above(List<Point> tail, int[] members, double count) {
        int first = IntStream.range(0, tail.size())
                .filter(k -> Arrays.stream(members)
                                .mapToDouble(i -> tail.get(k).counts()[i])
                                .sum()
                        > count)
                .max()
                .orElse(0);
        return tail.subList(first, tail.size());
    }

    private double[] logFactors(List<Point> whole) {
        List<Point> tail = above(whole, members, cap / 3.0);
        double[] counts = tail.get(0).counts();
        double excess =
                Math.max(1, Arrays.stream(members).mapToDouble(i -> counts[i]).sum() / (0.7 * cap));
        explore(Arrays.stream(members)
                .map(i -> (int) Math.ceil(counts[i] / excess))
                .toArray());
        law = new double[states.size()];
        law[0] = 1;
        for (int k = 0; k < PARTS * (tail.size() - 1) && Arrays.stream(law).sum() > ALL_GONE; k++) {
            Point from = tail.get(k / PARTS);
            Point to = tail.get(k / PARTS + 1);
            double share = (k % PARTS + 0.5) / PARTS;
            advance(
                    between(from.counts(), to.counts(), share),
                    between(from.momentum(), to.momentum(), share),
                    (to.time() - from.time()) / PARTS);
        }
        boolean done = work <= MOST_WORK && Arrays.stream(law).sum() < 0.01;
        return Arrays.stream(factors)
                .map(factor -> done ? Math.log(factor) : Double.NaN)
                .toArray();
    }

    private void explore(int[] start) {
        index.number(start, progress);
        for (int s = 0; s < index.size(); s++) {
            int state = s;
            int[] here = IntStream.range(0, members.length)
                    .map(k -> index.count(state, k))
                    .toArray();
            states.add(here);
            targets.add(IntStream.range(0, model.eventCount())
                    .map(e -> {
                        int[] next = IntStream.range(0, here.length)
                                .map(k -> here[k] + model.equations().change(e, members[k]))
                                .toArray();
                        boolean fires = lostIn(here).length == 0
                                && !Arrays.equals(here, next)
                                && Arrays.stream(next).allMatch(count -> count >= 0)
                                && Arrays.stream(next).sum() <= cap;
                        return fires ? index.number(next, progress) : -1;
                    })
                    .toArray());
        }
    }

    /** By Euler's steps, short enough to keep the law positive, with the other species and the momentum held. */
    private void advance(double[] counts, double[] momentum, double time) {
        Field field = model.rates();
        double[] tilts = states.stream()
                .mapToDouble(state -> Math.exp(dot(momentum, state)))
                .toArray();
        double[][] rates = new double[law.length][];
        double fastest = 0;
        for (int s = 0; s < law.length; s++) {
            for (int k = 0; k < members.length; k++) {
                counts[members[k]] = states.get(s)[k];
            }
            rates[s] = field.at(counts);
            double total = 0;
            for (int e = 0; e < rates[s].length; e++) {
                int next = targets.get(s)[e];
                rates[s][e] = next < 0 ? 0 : Math.max(0, rates[s][e]) * tilts[next] / tilts[s];
                total += rates[s][e];
            }
            fastest = Math.max(fastest, total);
        }
        double steps = Math.ceil(fastest * time);
        work += steps * law.length * model.eventCount();
        for (int step = 0; step < steps && work <= MOST_WORK; step++) {
            progress.check();
            double[] later = law.clone();
            for (int s = 0; s < law.length; s++) {
                int[] next = targets.get(s);
                double weight = law[s] * time / steps;
                for (int e = 0; e < next.length && weight > 1e-30; e++) {
                    if (next[e] >= 0) {
                        later[s] -= weight * rates[s][e];
                        later[next[e]] += weight * rates[s][e];
                    }
                }
            }
            law = later;
        }
        for (int s = 0; s < law.length; s++) {
            int[] lost = law[s] > 0 ? lostIn(states.get(s)) : new int[0];
            for (int k : lost) {
                factors[k] += law[s] / tilts[s] / lost.length;
            }
            law[s] = lost.length > 0 ? 0 : law[s];
        }
    }

    private int[] lostIn(int[] counts) {
        return IntStream.range(0, watched.length)
                .filter(k -> counts[Arrays.binarySearch(members, watched[k])] == 0)
                .toArray();
    }

    private double dot(double[] momentum, int[] counts) {
        return IntStream.range(0, members.length)
                .mapToDouble(k -> momentum[members[k]] * counts[k])
                .sum();
    }

    private static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> from[i] + share * (to[i] - from[i]))
                .toArray();
    }
}
