package brink.analysis.rays;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.WholeCounts;
import brink.analysis.phase.internal.HeldState;
import brink.base.UncertainValue;
import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/**
 * The action for one free species. There H(N, p) = 0 has one root p(N) besides zero, and W is its integral. Positions
 * are counts of the free species.
 */
final class LineAction {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(7);
    private static final double TOLERANCE = 1e-12;
    private static final int MAX_EVALUATIONS = 500;
    private static final int MAX_DEPTH = 40;
    private static final int MAX_PANELS = 4000;
    /** Beyond this, exp(change·p) overflows. */
    private static final double LARGEST_EXPONENT = 600;

    /** Whether an integral is finite. One that is less accurate than this after full refinement diverges. */
    static boolean converged(UncertainValue integral) {
        return Double.isFinite(integral.value()) && integral.error() <= 1e-5 * (1 + Math.abs(integral.value()));
    }

    static UncertainValue sum(UncertainValue first, UncertainValue second) {
        return UncertainValue.numerical(first.value() + second.value(), first.error() + second.error());
    }

    final Reduction reduction;
    private final Model model;
    private final Hamiltonian hamiltonian;
    private final double[] equilibria;
    private final Field rates;
    private final Field drift;
    private final Field diffusion;
    private int panels;
    private double largestH;

    LineAction(Model full, Hamiltonian hamiltonian) {
        Equilibria found = Equilibria.of(full);
        this.hamiltonian = hamiltonian;
        reduction = found.reduction();
        model = reduction.reduced();
        equilibria = Stream.concat(
                        found.all().stream().map(Equilibrium::state),
                        HeldState.search(reduction).stream().map(HeldState::state))
                .mapToDouble(state -> reduction.project(state)[0])
                .sorted()
                .toArray();
        rates = model.rates();
        drift = model.drift();
        diffusion = model.diffusion();
    }

    double[] state(double position) {
        return reduction.lift(new double[] {position});
    }

    /** The position at which any species has a given count. */
    double position(int species, double count) {
        return (count - state(0)[species]) / reduction.link(species, 0);
    }

    /** The furthest position in a direction at which no species is negative. */
    double limit(double direction) {
        double limit = direction * Double.POSITIVE_INFINITY;
        for (int i = 0; i < reduction.full().dimension(); i++) {
            if (direction * reduction.link(i, 0) < 0) {
                limit = direction * Math.min(direction * limit, direction * position(i, 0));
            }
        }
        return limit;
    }

    /** Both ends and the equilibria between them, in order of travel. W is monotonic from each to the next. */
    double[] stops(double from, double to) {
        double margin = 1e-9 * Math.abs(to - from);
        double[] between = Arrays.stream(equilibria)
                .filter(x -> x > Math.min(from, to) + margin && x < Math.max(from, to) - margin)
                .map(x -> to > from ? x : -x)
                .sorted()
                .map(x -> to > from ? x : -x)
                .toArray();
        return DoubleStream.concat(
                        DoubleStream.of(from), DoubleStream.concat(Arrays.stream(between), DoubleStream.of(to)))
                .toArray();
    }

    /** The largest |H| at any point used so far. */
    double largestH() {
        return largestH;
    }

    /** W(to) − W(from), which is not finite if the stretch cannot be crossed. Commons Math's integrators do not subdivide locally, which ln N at zero calls for. */
    UncertainValue rise(double from, double to) {
        panels = 0;
        double whole = panel(from, to);
        return from == to ? UncertainValue.exact(0) : refine(from, to, whole, TOLERANCE * (Math.abs(whole) + 1e-2), 0);
    }

    /** dW/dN. It is infinite where nothing moves against the drift, and NaN where a rate is negative. */
    double momentum(double position) {
        double b = drift.at(position)[0];
        double a = diffusion.at(position)[0];
        double[] eventRates = rates.at(position);
        if (Arrays.stream(eventRates).allMatch(rate -> rate >= 0)) {
            return root(b, a, eventRates);
        }
        boolean allowed = a > 0
                && IntStream.range(0, eventRates.length)
                        .allMatch(e -> WholeCounts.allow(model, e, new double[] {position}, eventRates[e]));
        double p = allowed ? root(b, a, eventRates) : Double.NaN;
        // A negative rate can leave H without a root. What is found then is where its exponentials were cut off.
        return Math.abs(p) < (hamiltonian == Hamiltonian.JUMP ? LARGEST_EXPONENT / 20 : Double.POSITIVE_INFINITY)
                ? p
                : Double.NaN;
    }

    private double root(double b, double a, double[] eventRates) {
        double p = -2 * b / a;
        if (hamiltonian == Hamiltonian.DIFFUSION || !Double.isFinite(p) || Math.abs(p) < 1e-14) {
            largestH = Double.isFinite(p) ? Math.max(largestH, Math.abs(p * (b + a * p / 2))) : largestH;
            return p;
        }
        // H is convex, so H/p increases: double until it changes sign, to bracket the root.
        double near = 0;
        double far = p;
        while (slope(far, b, a, eventRates) * b > 0) {
            near = far;
            far *= 2;
            if (Math.abs(far) > LARGEST_EXPONENT && Math.abs(far) > 1e9 * Math.abs(p)) {
                return far * Double.POSITIVE_INFINITY;
            }
        }
        // H/p is b at 0. Its inverse sinh has the same root, and spares Brent's method the exponential's slope.
        p = new BrentSolver(1e-15, Double.MIN_NORMAL, 0)
                .solve(
                        MAX_EVALUATIONS,
                        q -> q == 0
                                ? FastMath.asinh(1)
                                : FastMath.asinh(Math.max(-1e100, slope(q, b, a, eventRates) / b)),
                        Math.min(near, far),
                        Math.max(near, far));
        largestH = Math.max(largestH, Math.abs(p * slope(p, b, a, eventRates)));
        return p;
    }

    /** H/p for the jump Hamiltonian, from what the events leave of the drift b and the diffusion a. */
    private double slope(double p, double b, double a, double[] eventRates) {
        double otherDrift = b;
        double otherNoise = a;
        double jumps = 0;
        for (int e = 0; e < eventRates.length; e++) {
            int change = model.equations().change(e, 0);
            otherDrift -= change * eventRates[e];
            otherNoise -= change * change * eventRates[e];
            jumps += eventRates[e] * Math.expm1(Math.min(LARGEST_EXPONENT, change * p)) / p;
        }
        return jumps
                + (model.has(ModelFeature.DRIFT_TERMS) ? otherDrift : 0)
                + (model.has(ModelFeature.NOISE) ? otherNoise * p / 2 : 0);
    }

    private UncertainValue refine(double from, double to, double whole, double tolerance, int depth) {
        double middle = (from + to) / 2;
        double left = panel(from, middle);
        double right = panel(middle, to);
        double change = Math.abs(left + right - whole);
        if (!(change > tolerance) || depth == MAX_DEPTH || panels > MAX_PANELS) {
            return UncertainValue.numerical(left + right, change + 1e-14 * Math.abs(whole));
        }
        return sum(refine(from, middle, left, tolerance, depth + 1), refine(middle, to, right, tolerance, depth + 1));
    }

    private double panel(double from, double to) {
        panels++;
        double half = (to - from) / 2;
        return half * RULE.integrate(x -> momentum(from + half * (1 + x)));
    }
}
