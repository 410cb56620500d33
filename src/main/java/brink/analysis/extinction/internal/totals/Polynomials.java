package brink.analysis.extinction.internal.totals;

import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Multiplies formulas out, with parameters at their values, to see which variables cancel. A part that is no
 * polynomial, such as a square root, becomes one more variable. Variables that cancel here truly do; the converse may fail.
 */
final class Polynomials {
    private static final double ROUNDING = 1e-13;
    private static final int MOST_TERMS = 20_000;
    private static final int HIGHEST_POWER = 8;

    /** Coefficients by the ascending list of a term's variables. */
    record Polynomial(Map<List<Integer>, Double> terms) {
        static Polynomial zero() {
            return new Polynomial(new HashMap<>());
        }

        static Polynomial of(double coefficient, Integer... variables) {
            Polynomial one = zero();
            one.add(List.of(variables), coefficient);
            return one;
        }

        void add(List<Integer> term, double coefficient) {
            double sum = terms.getOrDefault(term, 0.0) + coefficient;
            if (Double.isFinite(sum) && Math.abs(sum) <= ROUNDING * Math.abs(coefficient)) {
                terms.remove(term);
            } else {
                terms.put(term, sum);
            }
        }
    }

    private final double[] parameters;
    private final IntFunction<Polynomial> states;
    private final int firstOpaque;
    /** The variables that should cancel, and the opaque parts that use them. */
    private final BitSet unwanted;

    private final Map<List<Object>, Integer> opaque = new HashMap<>();
    private final IdentityHashMap<Expr, Polynomial> known = new IdentityHashMap<>();

    /** Each state variable stands for a polynomial in variables numbered below {@code variables}. */
    Polynomials(double[] parameters, int variables, IntFunction<Polynomial> states, BitSet unwanted) {
        this.parameters = parameters;
        this.states = states;
        this.unwanted = (BitSet) unwanted.clone();
        firstOpaque = variables;
    }

    Polynomial sum(List<Expr> formulas) {
        Polynomial sum = Polynomial.zero();
        formulas.forEach(formula -> addTo(sum, formula, 1));
        return sum;
    }

    boolean usesUnwanted(Polynomial polynomial) {
        return polynomial.terms.keySet().stream().flatMap(List::stream).anyMatch(unwanted::get);
    }

    private Polynomial expand(Expr formula) {
        Polynomial polynomial = known.get(formula);
        if (polynomial == null) {
            polynomial = sum(List.of(formula));
            known.put(formula, polynomial);
        }
        return polynomial;
    }

    private void addTo(Polynomial sum, Expr formula, double factor) {
        Expr rest = formula;
        // A total over many patches is a long chain of sums.
        while (rest instanceof Expr.Binary pair
                && (pair.operator() == Operator.ADD || pair.operator() == Operator.SUBTRACT)) {
            addTo(sum, pair.right(), pair.operator() == Operator.ADD ? factor : -factor);
            rest = pair.left();
        }
        term(rest).terms.forEach((term, coefficient) -> sum.add(term, factor * coefficient));
    }

    private Polynomial term(Expr formula) {
        if (formula.isConstant()) {
            return Polynomial.of(value(formula));
        }
        if (formula instanceof Expr.Variable variable) {
            return states.apply(variable.index());
        }
        if (formula instanceof Expr.Unary unary) {
            return unary.function() == MathFunction.NEGATE
                    ? product(Polynomial.of(-1), expand(unary.argument()))
                    : opaque(unary.function(), expand(unary.argument()));
        }
        if (formula instanceof Expr.Choice choice) {
            return opaque("if", expand(choice.condition()), expand(choice.whenTrue()), expand(choice.whenFalse()));
        }
        Expr.Binary pair = (Expr.Binary) formula;
        Polynomial left = expand(pair.left());
        double constant = pair.right().isConstant() ? value(pair.right()) : Double.NaN;
        if (pair.operator() == Operator.POWER && constant >= 1 && constant <= HIGHEST_POWER && constant % 1 == 0) {
            return Stream.generate(() -> left).limit((long) constant).reduce(Polynomial.of(1), this::product);
        }
        return switch (pair.operator()) {
            case MULTIPLY -> product(left, expand(pair.right()));
            case DIVIDE ->
                product(
                        left,
                        Double.isNaN(constant) ? opaque("1/", expand(pair.right())) : Polynomial.of(1 / constant));
            default -> opaque(pair.operator(), left, expand(pair.right()));
        };
    }

    private Polynomial product(Polynomial left, Polynomial right) {
        if ((long) left.terms.size() * right.terms.size() > MOST_TERMS) {
            return opaque("*", left, right);
        }
        Polynomial product = Polynomial.zero();
        left.terms.forEach((first, a) -> right.terms.forEach((second, b) -> product.add(
                Stream.concat(first.stream(), second.stream()).sorted().toList(), a * b)));
        return product;
    }

    private Polynomial opaque(Object function, Polynomial... arguments) {
        List<Object> key = new ArrayList<>(List.of(arguments));
        key.add(function);
        int variable = opaque.computeIfAbsent(key, unused -> firstOpaque + opaque.size());
        unwanted.set(variable, Stream.of(arguments).anyMatch(this::usesUnwanted));
        return Polynomial.of(1, variable);
    }

    private double value(Expr constant) {
        return constant.evaluate(new double[0], parameters, 0);
    }
}
