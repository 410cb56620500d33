package brink.numerics.chain;

import brink.base.Parallel;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A nested-dissection order for a chain (George, "Nested dissection of a regular finite element mesh"), with what
 * eliminating in that order will cost. EJML has no fill-reducing order.
 */
public final class Dissection {
    private static final int LEAF_STATES = 16;
    /** Subtrees at this depth are independent tasks; above it, threads share each front. */
    private static final int TASK_DEPTH = 4;

    private static final int SMALLEST_TASK = 1000;

    final Chain chain;
    /** The state at each position in the order. */
    final int[] order;
    /** Each task's nodes, children first. */
    final List<List<Node>> tasks = new ArrayList<>();
    /** The nodes above the tasks, children first. */
    final List<Node> crown = new ArrayList<>();
    /** Every node, children first. */
    final List<Node> nodes = new ArrayList<>();
    /** Jumps, as positions and their numbers in the chain, grouped by the earlier of their two positions. */
    final int[] firstJump;

    final IntPages jumpFrom;
    final IntPages jumpTo;
    final IntPages jumpNumber;
    private final PlaneCuts cuts;
    private final double operations;

    /** The positions {@code from} to {@code to - 1}, which are eliminated together in one dense front. */
    static final class Node {
        final List<Node> children = new ArrayList<>(2);
        final int to;
        int from;
        int index;
        /** The later positions that these are joined to once their descendants are gone, ascending. */
        int[] border = {};

        Node(int from, int to) {
            this.from = from;
            this.to = to;
        }

        int pivots() {
            return to - from;
        }

        int size() {
            return pivots() + border.length;
        }

        /** The entries of one triangular factor. */
        long entries() {
            return (long) pivots() * (pivots() - 1) / 2 + (long) pivots() * border.length;
        }

        double operations() {
            double size = size();
            double rest = border.length;
            return (size * size * size - rest * rest * rest) / 3;
        }
    }

    public Dissection(Chain chain, Progress progress) {
        this.chain = chain;
        cuts = new PlaneCuts(chain, progress);
        order = new int[chain.size];
        Arrays.setAll(order, i -> i);
        List<Node> roots = new ArrayList<>();
        growCrown(new Node(0, chain.size), 0, roots, progress);
        roots.forEach(root -> tasks.add(new ArrayList<>()));
        Parallel.forEach(roots.size(), progress, t -> grow(roots.get(t), tasks.get(t), progress));
        tasks.forEach(nodes::addAll);
        nodes.addAll(crown);
        for (int k = 0; k < nodes.size(); k++) {
            nodes.get(k).index = k;
        }
        int[] position = new int[chain.size];
        for (int k = 0; k < order.length; k++) {
            progress.checkAt(k);
            position[order[k]] = k;
        }
        firstJump = countJumps(position, progress);
        jumpFrom = IntPages.zeros(firstJump[chain.size], progress);
        jumpTo = IntPages.zeros(jumpFrom.size(), progress);
        jumpNumber = IntPages.zeros(jumpFrom.size(), progress);
        groupJumps(position, progress);
        Parallel.forEach(tasks.size(), progress, t -> tasks.get(t).forEach(node -> findBorder(node, progress)));
        crown.forEach(node -> findBorder(node, progress));
        operations = nodes.stream().mapToDouble(Node::operations).sum();
    }

    /** The number of multiplications in one elimination. */
    public double operations() {
        return operations;
    }

    /** The memory that one elimination needs at its peak, chain included, in bytes. */
    public double bytes() {
        double factors = 0;
        double largest = 0;
        for (Node node : nodes) {
            factors += 2.0 * node.entries() + 40;
            largest = Math.max(largest, Math.pow(node.size(), 2));
        }
        double waiting = tasks.stream()
                .mapToDouble(task -> Math.pow(task.get(task.size() - 1).size(), 2))
                .sum();
        return Double.BYTES * (factors + Math.max(waiting, 2 * largest) + 5.0 * jumpFrom.size() + 16.0 * chain.size);
    }

    private void growCrown(Node node, int depth, List<Node> roots, Progress progress) {
        if (depth == TASK_DEPTH || node.pivots() < 2 * SMALLEST_TASK) {
            roots.add(node);
            return;
        }
        divide(node, progress);
        node.children.forEach(child -> growCrown(child, depth + 1, roots, progress));
        crown.add(node);
    }

    private void grow(Node node, List<Node> task, Progress progress) {
        if (node.pivots() > LEAF_STATES) {
            divide(node, progress);
            for (Node child : node.children) {
                grow(child, task, progress);
            }
        }
        task.add(node);
    }

    /** Leaves the node with its separator only. */
    private void divide(Node node, Progress progress) {
        PlaneCuts.Split split = cuts.split(order, node.from, node.to, progress);
        if (split.separatorStart() > node.from) {
            node.children.add(new Node(node.from, split.lowerEnd()));
            node.children.add(new Node(split.lowerEnd(), split.separatorStart()));
            node.from = split.separatorStart();
        }
    }

    private int[] countJumps(int[] position, Progress progress) {
        int[] ends = new int[chain.size + 1];
        for (int i = 0; i < chain.size; i++) {
            progress.checkAt(i);
            for (int e = chain.first(i); e < chain.first(i + 1); e++) {
                if (chain.jumps.target(e) >= 0) {
                    ends[Math.min(position[i], position[chain.jumps.target(e)])]++;
                }
            }
        }
        for (int k = 0; k < chain.size; k++) {
            ends[k + 1] += ends[k];
        }
        return ends;
    }

    /** Fills each group from its end, which leaves {@link #firstJump} at its beginning. */
    private void groupJumps(int[] position, Progress progress) {
        for (int i = 0; i < chain.size; i++) {
            progress.checkAt(i);
            for (int e = chain.first(i); e < chain.first(i + 1); e++) {
                if (chain.jumps.target(e) >= 0) {
                    int to = position[chain.jumps.target(e)];
                    int slot = --firstJump[Math.min(position[i], to)];
                    jumpFrom.set(slot, position[i]);
                    jumpTo.set(slot, to);
                    jumpNumber.set(slot, e);
                }
            }
        }
    }

    private void findBorder(Node node, Progress progress) {
        progress.check();
        int[] joined = new int[firstJump[node.to] - firstJump[node.from]];
        int count = 0;
        for (int e = firstJump[node.from]; e < firstJump[node.to]; e++) {
            int later = Math.max(jumpFrom.get(e), jumpTo.get(e));
            if (later >= node.to) {
                joined[count++] = later;
            }
        }
        Arrays.sort(joined, 0, count);
        node.border = union(joined, count, node.border, node.to);
        for (Node child : node.children) {
            node.border = union(node.border, node.border.length, child.border, node.to);
        }
    }

    /** The distinct values from {@code least} upwards in the first {@code count} of one sorted array and in another. */
    private static int[] union(int[] a, int count, int[] b, int least) {
        int[] merged = new int[count + b.length];
        int size = 0;
        int last = least - 1;
        for (int i = 0, j = 0; i < count || j < b.length; ) {
            int next = j == b.length || (i < count && a[i] < b[j]) ? a[i++] : b[j++];
            if (next > last) {
                merged[size++] = next;
                last = next;
            }
        }
        return Arrays.copyOf(merged, size);
    }
}
