package brink.analysis.exit;

import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An expression multiplied out, with like terms gathered and powers of one base merged. What cannot be multiplied out,
 * such as a sum in a denominator, is kept whole as a base.
 *
 * @param terms the coefficient of each product, which maps bases to exponents
 */
record ExpandedSum(Map<Map<Expr, ExpandedSum>, Double> terms) {
    private static final int MAX_TERMS = 120;
    private static final int MAX_EXPANDED_POWER = 4;
    /** Terms that cancel to within this share of their size have cancelled. */
    private static final double ROUNDING = 1e-14;

    private static final ExpandedSum ONE = number(1);

    static ExpandedSum of(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return number(constant.value());
        }
        if (expression instanceof Expr.Unary unary && unary.function() == MathFunction.NEGATE) {
            return of(unary.argument()).times(number(-1));
        }
        if (expression instanceof Expr.Unary unary && unary.function() == MathFunction.SQRT) {
            return of(unary.argument()).power(number(0.5));
        }
        if (!(expression instanceof Expr.Binary binary)) {
            return raised(expression, ONE);
        }
        return switch (binary.operator()) {
            case ADD -> of(binary.left()).plus(of(binary.right()));
            case SUBTRACT -> of(binary.left()).plus(of(binary.right()).times(number(-1)));
            case MULTIPLY -> of(binary.left()).times(of(binary.right()));
            case DIVIDE -> of(binary.left()).times(reciprocal(binary.right()));
            case POWER -> of(binary.left()).power(of(binary.right()));
            default -> raised(expression, ONE);
        };
    }

    boolean isProduct() {
        return terms.size() == 1;
    }

    ExpandedSum over(ExpandedSum divisor) {
        return times(divisor.power(number(-1)));
    }

    /** The terms, with whatever they all share taken outside a bracket. */
    Expr factored() {
        if (terms.size() < 2) {
            return expanded();
        }
        Map.Entry<Map<Expr, ExpandedSum>, Double> first =
                terms.entrySet().iterator().next();
        Map<Expr, ExpandedSum> shared = new LinkedHashMap<>();
        for (Expr base : first.getKey().keySet()) {
            List<ExpandedSum> exponents = terms.keySet().stream()
                    .map(product -> product.getOrDefault(base, number(0)))
                    .distinct()
                    .sorted(Comparator.comparingDouble(ExpandedSum::value))
                    .toList();
            if (exponents.size() == 1 || exponents.stream().allMatch(exponent -> exponent.value() > 0)) {
                shared.put(base, exponents.get(0));
            }
        }
        double size = Math.abs(first.getValue());
        ExpandedSum factor = term(shared, terms.values().stream().allMatch(c -> Math.abs(c) == size) ? size : 1);
        return Algebra.multiply(
                factor.expanded(), times(factor.eachPower(number(-1))).expanded());
    }

    private Expr expanded() {
        List<Map.Entry<Map<Expr, ExpandedSum>, Double>> ordered = new ArrayList<>(terms.entrySet());
        ordered.stream().filter(term -> term.getValue() > 0).findFirst().ifPresent(positive -> {
            ordered.remove(positive);
            ordered.add(0, positive);
        });
        return ordered.stream()
                .map(term -> written(term.getKey(), term.getValue()))
                .reduce(Algebra.ZERO, Algebra::add);
    }

    private static Expr written(Map<Expr, ExpandedSum> product, double coefficient) {
        Expr above = Algebra.number(Math.abs(coefficient));
        Expr below = Algebra.ONE;
        List<Map.Entry<Expr, ExpandedSum>> factors = new ArrayList<>(product.entrySet());
        factors.sort(Comparator.comparingInt(factor -> rank(factor.getKey())));
        for (Map.Entry<Expr, ExpandedSum> factor : factors) {
            double exponent = factor.getValue().value();
            if (exponent < 0) {
                below = Algebra.multiply(below, Algebra.power(factor.getKey(), Algebra.number(-exponent)));
            } else {
                above = Algebra.multiply(
                        above, Algebra.power(factor.getKey(), factor.getValue().expanded()));
            }
        }
        return coefficient < 0 ? Algebra.negate(Algebra.divide(above, below)) : Algebra.divide(above, below);
    }

    /** Parameters are written first, then the species in order. */
    private static int rank(Expr base) {
        if (base instanceof Expr.Variable variable) {
            return isSpecies(variable) ? variable.index() : -1;
        }
        return Integer.MAX_VALUE;
    }

    private ExpandedSum plus(ExpandedSum other) {
        Map<Map<Expr, ExpandedSum>, Double> sum = new LinkedHashMap<>(terms);
        other.terms.forEach((product, coefficient) ->
                sum.merge(product, coefficient, (a, b) -> Math.abs(a + b) <= ROUNDING * Math.abs(a) ? null : a + b));
        return new ExpandedSum(sum);
    }

    private ExpandedSum times(ExpandedSum other) {
        if (!isProduct() && !other.isProduct() && terms.size() * other.terms.size() > MAX_TERMS) {
            return raised(expanded(), ONE).times(raised(other.expanded(), ONE));
        }
        ExpandedSum total = number(0);
        for (Map.Entry<Map<Expr, ExpandedSum>, Double> a : terms.entrySet()) {
            for (Map.Entry<Map<Expr, ExpandedSum>, Double> b : other.terms.entrySet()) {
                Map<Expr, ExpandedSum> product = new LinkedHashMap<>(a.getKey());
                b.getKey().forEach((base, exponent) -> product.merge(base, exponent, ExpandedSum::plus));
                product.values().removeIf(exponent -> exponent.terms.isEmpty());
                total = total.plus(term(product, a.getValue() * b.getValue()));
            }
        }
        return total;
    }

    private ExpandedSum power(ExpandedSum exponent) {
        double p = exponent.value();
        if (p == 0) {
            return ONE;
        }
        boolean whole = p == Math.rint(p);
        if (isProduct() && (whole || (Double.isNaN(p) ? terms.containsValue(1.0) && isPositive() : isPositive()))) {
            return eachPower(exponent);
        }
        if (whole && p > 0 && p <= MAX_EXPANDED_POWER) {
            return times(power(number(p - 1)));
        }
        return raised(expanded(), exponent);
    }

    /** A single product with each factor raised. */
    private ExpandedSum eachPower(ExpandedSum exponent) {
        Map.Entry<Map<Expr, ExpandedSum>, Double> only =
                terms.entrySet().iterator().next();
        Map<Expr, ExpandedSum> product = new LinkedHashMap<>(only.getKey());
        product.replaceAll((base, inner) -> inner.times(exponent));
        return term(product, only.getValue() == 1 ? 1 : Math.pow(only.getValue(), exponent.value()));
    }

    /** Species are never negative, so fractional powers may be spread over their products. */
    private boolean isPositive() {
        return terms.entrySet().stream()
                .allMatch(term ->
                        term.getValue() > 0 && term.getKey().keySet().stream().allMatch(ExpandedSum::isSpecies));
    }

    /** The number that this is, or NaN if it is not one. */
    private double value() {
        if (terms.isEmpty()) {
            return 0;
        }
        return isProduct() ? terms.getOrDefault(Map.<Expr, ExpandedSum>of(), Double.NaN) : Double.NaN;
    }

    /** Keeps a denominator such as (s + X)² whole, so that it merges with other powers of its base. */
    private static ExpandedSum reciprocal(Expr divisor) {
        if (divisor instanceof Expr.Binary binary && binary.operator() == Operator.MULTIPLY) {
            return reciprocal(binary.left()).times(reciprocal(binary.right()));
        }
        if (divisor instanceof Expr.Binary binary && binary.operator() == Operator.POWER) {
            return of(binary.left()).power(of(binary.right()).times(number(-1)));
        }
        return of(divisor).power(number(-1));
    }

    private static boolean isSpecies(Expr base) {
        return base instanceof Expr.Variable variable && variable.kind() == Expr.Variable.Kind.STATE;
    }

    private static ExpandedSum raised(Expr base, ExpandedSum exponent) {
        return term(Map.of(base, exponent), 1);
    }

    private static ExpandedSum number(double value) {
        return term(Map.of(), value);
    }

    private static ExpandedSum term(Map<Expr, ExpandedSum> product, double coefficient) {
        return new ExpandedSum(coefficient == 0 ? Map.of() : Map.of(product, coefficient));
    }
}
