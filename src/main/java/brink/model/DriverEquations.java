package brink.model;

import static brink.model.expr.Algebra.ONE;
import static brink.model.expr.Algebra.ZERO;
import static brink.model.expr.Algebra.add;
import static brink.model.expr.Algebra.divide;
import static brink.model.expr.Algebra.multiply;
import static brink.model.expr.Algebra.number;
import static brink.model.expr.Algebra.subtract;

import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Definition.Driver;
import brink.model.Equations.DriverLaw;
import brink.model.Place.Section;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The drivers as drift and noise: dx = (mean − x)/memory dt + sd √(2/memory) dW. For two drivers to have the stationary
 * correlation ρ, their Wiener processes need ρ (m₁ + m₂)/(2√(m₁m₂)), where m is the memory. That matrix is factored as
 * formulas, since a memory may follow a slider.
 */
final class DriverEquations {
    private static final double ROUNDING = 1e-10;
    /** The formulas of the factor grow about fourfold with each further driver, unless they are numbers. */
    private static final int MAX_CORRELATED_FORMULAS = 5;

    private final NameResolver resolver;
    private final List<String> names;
    private final List<DriverLaw> laws = new ArrayList<>();
    /** For each driver, its correlations with earlier ones. */
    private final List<Map<Integer, Double>> correlations = new ArrayList<>();
    /** The rows of the Cholesky factor, without their zeros. */
    private final List<Map<Integer, Expr>> factor = new ArrayList<>();
    /** For each driver, what must not be negative if its correlations are to be possible. */
    private final List<List<Expr>> margins = new ArrayList<>();

    DriverEquations(Definition definition, NameResolver resolver) {
        this.resolver = resolver;
        List<Driver> drivers = definition.environment();
        names = drivers.stream().map(Driver::name).toList();
        for (int k = 0; k < drivers.size(); k++) {
            Driver driver = drivers.get(k);
            laws.add(new DriverLaw(
                    definition.species().size() + k,
                    resolver.parseConstant(driver.mean(), definition, place(k, "mean")),
                    resolver.parseConstant(driver.sd(), definition, place(k, "sd")),
                    resolver.parseConstant(driver.memory(), definition, place(k, "memory"))));
            correlations.add(new HashMap<>());
        }
        for (int k = 0; k < drivers.size(); k++) {
            for (Map.Entry<String, Double> entry : drivers.get(k).correlation().entrySet()) {
                correlate(k, entry.getKey(), entry.getValue());
            }
        }
        for (int k = 0; k < drivers.size(); k++) {
            addFactorRow(k);
        }
    }

    List<DriverLaw> laws() {
        return Collections.unmodifiableList(laws);
    }

    double correlation(int first, int second) {
        return first == second
                ? 1
                : correlations.get(Math.max(first, second)).getOrDefault(Math.min(first, second), 0.0);
    }

    Map<Integer, Expr> drift() {
        Map<Integer, Expr> drift = new HashMap<>();
        List<Expr.Variable> states = resolver.states();
        laws.forEach(law ->
                drift.put(law.state(), divide(subtract(law.mean(), states.get(law.state())), law.memory())));
        return drift;
    }

    /** One Wiener process for each driver. */
    List<Map<Integer, Expr>> effects() {
        List<Map<Integer, Expr>> effects = new ArrayList<>();
        for (DriverLaw law : laws) {
            Expr size = multiply(law.sd(), root(divide(number(2), law.memory())));
            effects.add(new HashMap<>());
            factor.get(effects.size() - 1)
                    .forEach((process, share) -> effects.get(process).put(law.state(), multiply(size, share)));
        }
        return effects;
    }

    void check(double[] values) {
        for (int k = 0; k < laws.size(); k++) {
            DriverLaw law = laws.get(k);
            double sd = value(law.sd(), values);
            double memory = value(law.memory(), values);
            if (!Double.isFinite(value(law.mean(), values))) {
                throw resolver.error(place(k, "mean"), "It must be a finite number.");
            }
            if (!(sd >= 0) || Double.isInfinite(sd)) {
                throw resolver.error(place(k, "sd"), "It must be finite, and 0 or more.");
            }
            if (!(memory > 0) || Double.isInfinite(memory)) {
                throw resolver.error(
                        place(k, "memory"), "It must be finite and above 0. For a fresh value each year, use a draw.");
            }
            if (margins.get(k).stream().anyMatch(margin -> !(value(margin, values) >= -ROUNDING))) {
                throw resolver.error(place(k, "correlation"), impossible(k, values));
            }
        }
    }

    private String impossible(int k, double[] values) {
        for (Map.Entry<Integer, Double> entry : correlations.get(k).entrySet()) {
            double most = 1 / value(memoryMismatch(k, entry.getKey()), values);
            if (Math.abs(entry.getValue()) > most) {
                return "With these memories, the correlation of " + names.get(k) + " and " + names.get(entry.getKey())
                        + " can be at most " + Numbers.significant(most, 3)
                        + " in size, since the quicker cannot follow the"
                        + " slower more closely.";
            }
        }
        return "These correlations are impossible together: no drivers can have them all. Make one of them weaker.";
    }

    private void correlate(int k, String name, double value) {
        Place place = place(k, "correlation").withKey(name);
        int other = names.indexOf(name);
        if (other < 0 || other == k) {
            throw resolver.error(
                    place,
                    "\"" + name + "\" is not another driver." + (other < 0 ? Suggestions.hintOrList(name, names) : ""));
        }
        if (!(Math.abs(value) <= 1)) {
            throw resolver.error(
                    place, "A correlation lies between −1 and 1, and this is " + Numbers.significant(value, 6) + ".");
        }
        Double earlier = correlations.get(Math.max(k, other)).put(Math.min(k, other), value);
        if (earlier != null && earlier != value) {
            throw resolver.error(
                    place, "\"" + name + "\" gives this correlation another value, " + Numbers.exact(earlier) + ".");
        }
    }

    private void addFactorRow(int k) {
        Map<Integer, Expr> row = new TreeMap<>();
        List<Expr> conditions = new ArrayList<>();
        Expr left = ONE;
        for (int j = 0; j < k && !correlations.get(k).isEmpty(); j++) {
            Expr rest = multiply(number(correlation(k, j)), memoryMismatch(k, j));
            for (Map.Entry<Integer, Expr> entry : row.entrySet()) {
                rest = subtract(rest, multiply(entry.getValue(), factor.get(j).getOrDefault(entry.getKey(), ZERO)));
            }
            if (!rest.isZero()) {
                // A driver that earlier ones fix wholly has no noise of its own to share.
                Expr pivot = factor.get(j).getOrDefault(j, ZERO);
                Expr free = Algebra.apply(Operator.GREATER, pivot, number(1e-6));
                Expr share = Algebra.choose(free, divide(rest, pivot), ZERO);
                conditions.add(Algebra.choose(free, ZERO, Algebra.negate(multiply(rest, rest))));
                row.put(j, share);
                left = subtract(left, multiply(share, share));
            }
            if (row.size() >= MAX_CORRELATED_FORMULAS && !(left instanceof Expr.Constant)) {
                throw resolver.error(
                        place(k, "correlation"),
                        "Where more than " + MAX_CORRELATED_FORMULAS
                                + " drivers are correlated, their memories must be numbers or all the same.");
            }
        }
        conditions.add(left);
        row.put(k, root(Algebra.apply(Operator.MAX, left, ZERO)));
        factor.add(row);
        margins.add(conditions);
    }

    private Expr memoryMismatch(int first, int second) {
        Expr a = laws.get(first).memory();
        Expr b = laws.get(second).memory();
        return a.equals(b) ? ONE : divide(add(a, b), multiply(number(2), root(multiply(a, b))));
    }

    private static Expr root(Expr square) {
        return Algebra.apply(MathFunction.SQRT, square);
    }

    private static double value(Expr constant, double[] values) {
        return constant.evaluate(new double[0], values, 0);
    }

    private static Place place(int driver, String field) {
        return new Place(Section.ENVIRONMENT, driver, field);
    }
}
