package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.Monitor;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.asymptotic.LossRates.Cause;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayExit;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * Where no formula gives the prefactor, it is extrapolated from exact solutions of smaller copies of the model, as
 * a·ln λ + b + c/λ in their size λ. The exponent is that of the rays at every size.
 */
public final class FactorExtrapolation {
    private static final int SIZES = 5;
    private static final double RATIO = Math.sqrt(0.5);
    private static final double LEAST_ACTION = 1.5;
    /** The rays' relative error. */
    private static final double RAY_ERROR = 2e-6;
    /** About how many relaxation times a way to a loss takes. */
    private static final double LAG = 10;

    private FactorExtrapolation() {}

    /** Uses lattices of up to a number of states; throws a {@link brink.base.BrinkException} if that cannot be done. */
    public static LossRates of(StableState home, double states, LossSolver exact, Progress progress) {
        if (!home.system.equilibrium.equals(Equilibria.of(home.model).requireReference())) {
            throw new NotApplicableException("The start does not lead to the equilibrium from which rays are traced.");
        }
        Map<Integer, Ray> rays = rays(home.rule, progress.part(0, 0));
        double least = rays.values().stream().mapToDouble(Ray::action).min().orElseThrow();
        ScaledModel family = new ScaledModel(home);
        double[] sizes = new double[SIZES];
        double largest = family.largestSize(states);
        Arrays.setAll(sizes, k -> largest * Math.pow(RATIO, k));
        if (least * sizes[SIZES - 1] < LEAST_ACTION) {
            throw new NotApplicableException(
                    "The copies that can be solved exactly are too small to extrapolate from.");
        }
        Map<Integer, double[]> factors = new TreeMap<>();
        boolean exponential = true;
        for (int k = 0; k < SIZES; k++) {
            Progress part = progress.part(1 - Math.pow(0.4, k), 1 - Math.pow(0.4, k + 1));
            Map<Integer, Ray> small = rays(family.smooth(sizes[k]), part.part(0, 0));
            LossRates solved = exact.solve(family.clipped(sizes[k]), part);
            exponential &= k > 0 || solved.exponential();
            for (int species : rays.keySet()) {
                Ray ray = small.size() == 1 && rays.size() == 1
                        ? small.values().iterator().next()
                        : small.get(species);
                double logRate = species == LossRates.NO_SPECIES
                        ? -solved.logTime().value()
                        : solved.of(species)
                                .map(cause -> cause.logRate().value())
                                .orElse(Double.NaN);
                factors.computeIfAbsent(species, unused -> new double[SIZES])[k] =
                        ray == null ? Double.NaN : logRate + ray.action();
            }
        }
        List<Cause> causes = new ArrayList<>();
        factors.forEach((species, factor) -> {
            Ray ray = rays.getOrDefault(species, rays.values().iterator().next());
            double best = atFullSize(sizes, factor, 0);
            double next = atFullSize(sizes, factor, 1);
            double error = 2 * Math.max(Math.abs(best - next), Math.abs(next - atFullSize(sizes, factor, 2)) / 2)
                    + RAY_ERROR * ray.action()
                    + 0.01;
            if (Double.isFinite(error)) {
                causes.add(new Cause(
                        species, UncertainValue.approximate(best - ray.action(), error), ray.action(), ray.end()));
            } else if (ray.action() < least + 20) {
                throw new FailureException("The factor was not found at every smaller size.");
            }
        });
        return new LossRates(causes, LAG * home.system.equilibrium.relaxationTime(), exponential);
    }

    /** Through three sizes, from one onwards. */
    private static double atFullSize(double[] sizes, double[] factors, int first) {
        double[][] terms = new double[3][];
        Arrays.setAll(terms, k -> new double[] {Math.log(sizes[first + k]), 1, sizes[first] / sizes[first + k]});
        RealVector fit = new LUDecomposition(MatrixUtils.createRealMatrix(terms))
                .getSolver()
                .solve(new ArrayRealVector(factors, first, 3));
        return fit.getEntry(1) + fit.getEntry(2) * sizes[first];
    }

    private static Map<Integer, Ray> rays(LossRule rule, Progress progress) {
        if (rule.isCondition()) {
            return Map.of(LossRates.NO_SPECIES, new LossRay(rule.model(), Hamiltonian.JUMP).run(Monitor.of(progress)));
        }
        Threshold counts = new Threshold(Arrays.stream(rule.levels())
                .mapToObj(level -> new Threshold.Level(Math.max(0, Math.floor(level)), false))
                .toList());
        List<RayExit> exits = new ExitRays(rule.model(), Hamiltonian.JUMP, counts)
                .run(Monitor.of(progress)).stream()
                        .filter(exit -> rule.level(exit.species()) >= 0)
                        .toList();
        if (RayExit.likeliest(exits).isEmpty()) {
            throw new FailureException("No exponent was found either.");
        }
        Map<Integer, Ray> rays = new TreeMap<>();
        exits.forEach(exit -> exit.ray().ifPresent(ray -> rays.put(exit.species(), ray)));
        return rays;
    }
}
