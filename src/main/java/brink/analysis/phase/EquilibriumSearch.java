package brink.analysis.phase;

import brink.analysis.phase.internal.MultipleRoot;
import brink.analysis.phase.internal.TermSizes;
import brink.base.Progress;
import brink.model.Field;
import brink.model.Model;
import brink.model.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Newton's method from a fixed spread of starts on each face of the positive orthant. Commons Math has no root finder
 * for systems. Working with growth per head keeps the roots on the axes from attracting every start.
 */
final class EquilibriumSearch {
    private static final int ALL_FACES_UP_TO = 6;
    private static final int MAX_ITERATIONS = 60;
    private static final int MAX_PAIRED = 12;
    private static final double SAME = 1e-6;

    /** Rounding leaves a multiple root uncertain by up to this share. */
    private static final double SAME_MULTIPLE = 2e-3;

    private static final int CAUTIOUS_STARTS = 3;
    private static final double CAUTIOUS_STEP = 0.2;

    private final Reduction reduction;
    private final Progress progress;
    private final Model model;
    private final Field drift;
    private final Field jacobian;
    private final int n;
    private final double[] scale;
    private final boolean signed;

    private final List<Equilibrium> found = new ArrayList<>();
    private final List<double[]> onCurves = new ArrayList<>();

    EquilibriumSearch(Reduction reduction, Progress progress) {
        this.reduction = reduction;
        this.progress = progress;
        model = reduction.reduced();
        drift = model.drift();
        jacobian = model.jacobian();
        n = model.dimension();
        signed = Equilibria.takesNegativeValues(reduction.full());
        double largest =
                Arrays.stream(reduction.full().start()).map(Math::abs).max().orElse(0);
        scale = Arrays.stream(model.start())
                .map(x -> x != 0 ? Math.abs(x) : largest > 0 ? largest : 1)
                .toArray();
    }

    /** The relative distance between two states. */
    static double separation(double[] a, double[] b) {
        double worst = 0;
        for (int i = 0; i < a.length; i++) {
            worst = Math.max(worst, a[i] == b[i] ? 0 : Math.abs(a[i] - b[i]) / (Math.abs(a[i]) + Math.abs(b[i])));
        }
        return worst;
    }

    List<Equilibrium> run() {
        int everyone = (1 << n) - 1;
        double largest = Arrays.stream(scale).max().orElseThrow();
        for (int face : faces(everyone)) {
            int[] present =
                    IntStream.range(0, n).filter(i -> (face >> i & 1) == 1).toArray();
            int starts = (face == everyone ? 40 : present.length == 0 ? 1 : n <= 3 ? 8 : 2) * (signed ? 3 : 1);
            SplittableRandom random = new SplittableRandom(face);
            for (int k = 0; k < starts; k++) {
                double[] x = new double[n];
                // Half the starts fan out along the line through the model's own, and half ignore its proportions.
                double spread = Math.pow(10, (k % 2 == 0 ? 1 : -1) * 3 * Math.pow((double) k / starts, 1.5));
                for (int i : present) {
                    x[i] = k % 4 < 2
                            ? scale[i] * spread * (k == 0 ? 1 : Math.exp(random.nextDouble(-1, 1)))
                            : largest * Math.exp(random.nextDouble(-4, 1));
                    x[i] *= signed && random.nextBoolean() ? -1 : 1;
                }
                if (converge(x, present, k % 3 != 2)) {
                    keep(x);
                }
            }
        }
        searchCautiously();
        searchBetween();
        if (n > 2 && found.stream().noneMatch(Equilibrium::isStable)) {
            followTheFlow();
        }
        return found;
    }

    private int[] faces(int everyone) {
        return n <= ALL_FACES_UP_TO
                ? IntStream.rangeClosed(0, everyone).map(k -> everyone - k).toArray()
                : IntStream.concat(
                                IntStream.of(everyone, 0),
                                IntStream.range(0, n).flatMap(i -> IntStream.of(1 << i, everyone ^ (1 << i))))
                        .toArray();
    }

    /** Full Newton steps can circle a focus for ever, as they do from a limit cycle round it; short ones spiral in. */
    private void searchCautiously() {
        int[] everyone = IntStream.range(0, n).toArray();
        SplittableRandom random = new SplittableRandom(0);
        for (int k = 0;
                k < CAUTIOUS_STARTS
                        && found.stream().noneMatch(e -> e.isInterior() && e.kind() != Equilibrium.Kind.SADDLE);
                k++) {
            double jitter = (double) k / CAUTIOUS_STARTS;
            double[] x = Arrays.stream(scale)
                    .map(size -> size * Math.exp(jitter * random.nextDouble(-1, 1)))
                    .toArray();
            boolean settled = converge(x, everyone, false, CAUTIOUS_STEP);
            boolean inside = IntStream.range(0, n).allMatch(i -> x[i] > SAME * scale[i]);
            if (inside && (settled || converge(x, everyone, false))) {
                keep(x);
            }
        }
    }

    /** A saddle lies between any two stable points, and a narrow basin can slip between the starts. */
    private void searchBetween() {
        List<Equilibrium> known = List.copyOf(found.subList(0, Math.min(found.size(), MAX_PAIRED)));
        for (int a = 0; a < known.size(); a++) {
            for (int b = 0; b < a; b++) {
                double[] x = reduction.project(known.get(a).state());
                double[] other = reduction.project(known.get(b).state());
                Arrays.setAll(x, i -> (x[i] + other[i]) / 2);
                if (converge(x, IntStream.range(0, n).filter(i -> x[i] != 0).toArray(), true)) {
                    keep(x);
                }
            }
        }
    }

    /** In many dimensions the place where the start ends up is the best guess of all. */
    private void followTheFlow() {
        double time = found.isEmpty() ? 1 : found.get(0).relaxationTime();
        double[] x = Orbit.trace(model, model.start(), 200 * time).end();
        Arrays.setAll(x, i -> (signed ? Math.abs(x[i]) : x[i]) > 1e-6 * scale[i] ? x[i] : 0);
        if (converge(x, IntStream.range(0, n).filter(i -> x[i] != 0).toArray(), true)) {
            keep(x);
        }
    }

    private boolean converge(double[] x, int[] present, boolean perHead) {
        return converge(x, present, perHead, 1);
    }

    private boolean converge(double[] x, int[] present, boolean perHead, double share) {
        int m = present.length;
        DMatrixRMaj matrix = new DMatrixRMaj(m, m);
        DMatrixRMaj residual = new DMatrixRMaj(m, 1);
        DMatrixRMaj step = new DMatrixRMaj(m, 1);
        for (int iteration = 0; m > 0 && iteration < MAX_ITERATIONS; iteration++) {
            progress.check();
            if (!linearise(x, present, perHead, matrix, residual)) {
                return false;
            }
            // On a curve of equilibria the system is singular, and the shortest step leads to the curve.
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(m);
            if (!solver.setA(matrix) || !(solver.quality() > 1e-9)) {
                SolvePseudoInverseSvd_DDRM shortest = new SolvePseudoInverseSvd_DDRM(m, m);
                shortest.setThreshold(1e-13);
                solver = shortest;
                if (!solver.setA(matrix)) {
                    return false;
                }
            }
            solver.solve(residual, step);
            double damping = share;
            double largest = 0;
            for (double relative : step.data) {
                damping = Math.min(damping, relative < 0 ? 0.9 / -relative : 1000 / (relative + 1e-300));
                largest = Math.max(largest, Math.abs(relative));
            }
            for (int r = 0; r < m; r++) {
                int i = present[r];
                x[i] *= 1 + damping * step.data[r];
                if (!(Math.abs(x[i]) > 1e-10 * scale[i] && Math.abs(x[i]) < 1e14 * scale[i])) {
                    return false;
                }
            }
            if (largest < 1e-11) {
                break;
            }
        }
        return isBalanced(x);
    }

    /** Fills in the Newton system for relative steps, with each row scaled to unit size. */
    private boolean linearise(double[] x, int[] present, boolean perHead, DMatrixRMaj matrix, DMatrixRMaj residual) {
        double[] f = drift.at(x);
        double[] slopes = jacobian.at(x);
        for (int r = 0; r < present.length; r++) {
            int i = present[r];
            double size = Double.MIN_NORMAL;
            for (int c = 0; c < present.length; c++) {
                matrix.set(r, c, slopes[i * n + present[c]] * x[present[c]] - (perHead && r == c ? f[i] : 0));
                size += Math.abs(matrix.get(r, c));
            }
            for (int c = 0; c < present.length; c++) {
                matrix.set(r, c, matrix.get(r, c) / size);
            }
            residual.set(r, -f[i] / size);
            if (!Double.isFinite(size) || !Double.isFinite(residual.get(r))) {
                return false;
            }
        }
        return true;
    }

    /** Whether each drift is negligible beside the flows that make it up. */
    private boolean isBalanced(double[] x) {
        double[] f = drift.at(x);
        double[] gross = grossFlows(x);
        return IntStream.range(0, n).allMatch(i -> Math.abs(f[i]) <= 1e-12 * gross[i] && !Double.isInfinite(f[i]));
    }

    /** For each species, the summed sizes of the terms of its drift. */
    private double[] grossFlows(double[] x) {
        double[] slopes = jacobian.at(x);
        double[] rates = model.rates().at(x);
        double[] gross = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                gross[i] += x[j] == 0 ? 0 : Math.abs(slopes[i * n + j] * x[j]);
            }
            for (int e = 0; e < rates.length; e++) {
                gross[i] += Math.abs(model.equations().change(e, i) * rates[e]);
            }
            gross[i] += TermSizes.of(model.equations().extraDrift().get(i), x, model.values());
        }
        return gross;
    }

    /** The Jacobian, with zero for the growth of an absent species whose gains and losses cancel but for rounding. */
    private double[] cleanJacobian(double[] x) {
        double[] slopes = jacobian.at(x);
        for (int i = 0; i < n; i++) {
            if (x[i] == 0) {
                double[] rare = x.clone();
                rare[i] = 1e-20 * scale[i];
                double turnover = (grossFlows(rare)[i] - grossFlows(x)[i]) / rare[i];
                slopes[i * n + i] = Math.abs(slopes[i * n + i]) < 1e-14 * turnover ? 0 : slopes[i * n + i];
            }
        }
        return slopes;
    }

    private void keep(double[] root) {
        if (isKnown(lifted(root))) {
            return;
        }
        int[] present = IntStream.range(0, n).filter(i -> root[i] != 0).toArray();
        Optional<MultipleRoot> multiple = MultipleRoot.at(model, root, present, grossFlows(root));
        double[] x = multiple.map(MultipleRoot::state).orElse(root);
        double[] state = lifted(x);
        if ((!signed && Arrays.stream(state).anyMatch(count -> count < 0)) || isKnown(state)) {
            return;
        }
        if (multiple.isPresent() && !multiple.get().isolated()) {
            if (onCurves.stream().anyMatch(known -> sameFace(known, state))) {
                return;
            }
            onCurves.add(state);
        }
        Equilibrium equilibrium = Equilibrium.classify(state, cleanJacobian(x));
        found.add(multiple.isPresent() ? equilibrium.withZeroEigenvalue() : equilibrium);
    }

    private boolean isKnown(double[] state) {
        return found.stream()
                .anyMatch(
                        known -> separation(known.state(), state) < (hasZeroEigenvalue(known) ? SAME_MULTIPLE : SAME));
    }

    private double[] lifted(double[] x) {
        double[] state = reduction.lift(x);
        if (reduction.removesSpecies()) {
            double rounding = 1e-11 * Arrays.stream(state).map(Math::abs).sum();
            Arrays.setAll(state, i -> Math.abs(state[i]) <= rounding ? 0 : state[i]);
        }
        return state;
    }

    private static boolean hasZeroEigenvalue(Equilibrium equilibrium) {
        return equilibrium.eigenvalues().stream().anyMatch(z -> z.abs() == 0);
    }

    private static boolean sameFace(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(i -> (a[i] == 0) == (b[i] == 0));
    }
}
