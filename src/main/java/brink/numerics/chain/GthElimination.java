package brink.numerics.chain;

import brink.base.Parallel;
import brink.base.Progress;
import brink.numerics.chain.Dissection.Node;
import brink.numerics.chain.FrontalMatrix.Factors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/**
 * The LU factors of M + shift·I, where −M is a chain's generator, by the multifrontal form of Grassmann, Taksar and
 * Heyman's method ("Regenerative analysis and steady state distributions for Markov chains"). Ordinary LU, as in EJML,
 * finds each pivot by subtraction and so loses a slow rate of leaving beside fast rates of moving; here every number
 * keeps its relative accuracy. The result is the same on any number of threads.
 */
final class GthElimination {
    private static final double WORTH_REPORTING = 1e5;

    private final Dissection plan;
    private final RateArithmetic arithmetic;
    private final Factors[] factors;
    private final int largest;

    GthElimination(Dissection plan, double shift, RateArithmetic arithmetic, Progress progress) {
        this.plan = plan;
        this.arithmetic = arithmetic;
        factors = new Factors[plan.nodes.size()];
        largest = plan.nodes.stream().mapToInt(Node::size).max().orElse(0);
        progress.check();
        double[] leaks = plan.chain.leaks();
        double total = plan.operations();
        DoubleAdder sum = new DoubleAdder();
        DoubleConsumer done = operations -> {
            if (operations > WORTH_REPORTING) {
                sum.add(operations);
                progress.report(Math.min(1, sum.sum() / total));
            }
        };
        Map<Node, FrontalMatrix> waiting = new ConcurrentHashMap<>();
        Sweep sweep = (nodes, share) -> {
            for (Node node : nodes) {
                FrontalMatrix front = new FrontalMatrix(node, arithmetic, progress);
                front.addJumps(plan, leaks, shift);
                for (Node child : node.children) {
                    front.addRemainder(Objects.requireNonNull(waiting.remove(child)), progress);
                }
                factors[node.index] = front.eliminate(share, progress, done);
                waiting.put(node, front);
            }
        };
        Parallel.forEach(plan.tasks.size(), progress, t -> sweep.eliminate(plan.tasks.get(t), false));
        sweep.eliminate(plan.crown, true);
    }

    private interface Sweep {
        void eliminate(List<Node> nodes, boolean share);
    }

    /** Solves with the matrix or its transpose. Both vectors are by state, and held as the arithmetic holds numbers. */
    double[] solve(double[] right, boolean transposed, Progress progress) {
        double[] x = Vectors.zeros(right.length, progress);
        for (int k = 0; k < x.length; k++) {
            progress.checkAt(k);
            x[k] = right[plan.order[k]];
        }
        double[] local = new double[largest];
        for (Node node : plan.nodes) {
            load(node, x, local);
            forward(node, local, transposed, progress);
            System.arraycopy(local, 0, x, node.from, node.pivots());
            for (int b = 0; b < node.border.length; b++) {
                x[node.border[b]] = local[node.pivots() + b];
            }
        }
        for (int k = plan.nodes.size() - 1; k >= 0; k--) {
            Node node = plan.nodes.get(k);
            load(node, x, local);
            backward(node, local, transposed, progress);
            System.arraycopy(local, 0, x, node.from, node.pivots());
        }
        double[] solution = Vectors.zeros(x.length, progress);
        for (int k = 0; k < x.length; k++) {
            progress.checkAt(k);
            solution[plan.order[k]] = x[k];
        }
        return solution;
    }

    private static void load(Node node, double[] x, double[] local) {
        System.arraycopy(x, node.from, local, 0, node.pivots());
        for (int b = 0; b < node.border.length; b++) {
            local[node.pivots() + b] = x[node.border[b]];
        }
    }

    private void forward(Node node, double[] x, boolean transposed, Progress progress) {
        Factors front = factors[node.index];
        double[][] panels = transposed ? front.onward() : front.inward();
        int size = node.size();
        for (int k = 0, at = 0; k < node.pivots(); at += size - ++k) {
            if (k % FrontalMatrix.PANEL == 0) {
                progress.check();
                at = 0;
            }
            if (!transposed) {
                x[k] = arithmetic.divide(x[k], front.pivots()[k]);
            }
            scatter(x[k], panels[k / FrontalMatrix.PANEL], at - k - 1, x, k + 1, size);
        }
    }

    private void backward(Node node, double[] x, boolean transposed, Progress progress) {
        Factors front = factors[node.index];
        double[][] panels = transposed ? front.inward() : front.onward();
        int size = node.size();
        for (int k = node.pivots() - 1, at = 0; k >= 0; k--) {
            double[] entries = panels[k / FrontalMatrix.PANEL];
            if (at == 0) {
                progress.check();
                at = entries.length;
            }
            at -= size - k - 1;
            double sum = gather(x[k], entries, at - k - 1, x, k + 1, size);
            x[k] = transposed ? arithmetic.divide(sum, front.pivots()[k]) : sum;
        }
    }

    private void scatter(double value, double[] entries, int offset, double[] x, int from, int to) {
        for (int j = from; j < to; j++) {
            x[j] = arithmetic.add(x[j], arithmetic.multiply(value, entries[offset + j]));
        }
    }

    private double gather(double initial, double[] entries, int offset, double[] x, int from, int to) {
        double sum = initial;
        int j = from;
        for (; j + 1 < to; j += 2) {
            double first = arithmetic.multiply(entries[offset + j], x[j]);
            double second = arithmetic.multiply(entries[offset + j + 1], x[j + 1]);
            sum = arithmetic.add(sum, arithmetic.add(first, second));
        }
        return j < to ? arithmetic.add(sum, arithmetic.multiply(entries[offset + j], x[j])) : sum;
    }
}
