package brink.view.editor;

import brink.base.Symbols;
import brink.base.Table;
import brink.model.Definition;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import brink.model.expr.Printer;
import brink.model.expr.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The equations that a model implies, for reading. Derived quantities keep their names. */
public final class EquationText {
    /** Equations of one kind, under a title and a phrase that says what they are. */
    public record Block(String title, String meaning, List<Line> lines) {}

    /** An equation whose right side is a sum, so that it can be broken between terms. */
    public record Line(Fraction left, String relation, List<Summand> right) {
        /** For example: dN/dt = b·N − N²/K. */
        public String text() {
            return left.text() + " " + relation + " " + right.get(0).sign()
                    + right.get(0).size().text()
                    + right.stream()
                            .skip(1)
                            .map(term -> " " + term.sign() + " " + term.size().text())
                            .collect(Collectors.joining());
        }
    }

    /** A term with its sign: "+" or "−", or nothing if it is first and positive. */
    public record Summand(String sign, Fraction size) {}

    /** An expression on one line, and split for stacking; {@code below} is empty if it is no quotient. */
    public record Fraction(String text, String above, String below) {
        static Fraction whole(String text) {
            return new Fraction(text, text, "");
        }
    }

    private final Definition definition;
    private final List<String> species;
    private final Scope names;

    private EquationText(Model model) {
        definition = model.definition();
        species = model.speciesNames();
        Map<String, Expr> symbols = new HashMap<>();
        for (String name : model.equations().scope().names()) {
            symbols.put(name, new Variable(Variable.Kind.PARAMETER, 0, name));
        }
        names = Scope.of(symbols);
    }

    /** Every equation as one line of plain text. */
    public static List<String> lines(Model model) {
        return blocks(model).stream()
                .flatMap(block -> block.lines().stream())
                .map(Line::text)
                .toList();
    }

    /** The deterministic equations, then any derived quantities, noise and interventions. */
    public static List<Block> blocks(Model model) {
        EquationText text = new EquationText(model);
        return Stream.of(
                        new Block("Deterministic equations", "Expected change per unit time", text.drift()),
                        new Block("Where", "", text.derived()),
                        new Block("Noise", "Variance and covariance added per unit time", text.diffusion()),
                        new Block("Interventions", "", text.interventions()))
                .filter(block -> !block.lines().isEmpty())
                .toList();
    }

    /** Each event with its change and rate. */
    public static Table events(Model model) {
        EquationText text = new EquationText(model);
        return new Table(
                "Events",
                List.of("Event", "Change", "Rate"),
                IntStream.range(0, model.eventCount())
                        .mapToObj(e -> List.of(
                                model.definition().events().get(e).name(),
                                change(model, e),
                                text.pretty(model.definition().events().get(e).rate())))
                        .toList());
    }

    private static String change(Model model, int event) {
        return model.definition().events().get(event).change().entrySet().stream()
                .map(step ->
                        Symbols.pretty(step.getKey()) + (step.getValue() < 0 ? " −" : " +") + Math.abs(step.getValue()))
                .collect(Collectors.joining(", "));
    }

    private List<Line> drift() {
        List<Line> lines = new ArrayList<>();
        for (String name : species) {
            List<Expr> terms = new ArrayList<>();
            definition.events().stream()
                    .filter(event -> event.change().containsKey(name))
                    .forEach(event -> spread(event.change().getOrDefault(name, 0), parse(event.rate()), terms));
            definition.drift().stream()
                    .filter(term -> term.name().equals(name))
                    .forEach(term -> spread(1, parse(term.formula()), terms));
            String change = "d" + Symbols.pretty(name);
            lines.add(new Line(new Fraction(change + "/dt", change, "dt"), "=", summands(terms)));
        }
        return lines;
    }

    private List<Line> derived() {
        return definition.derived().stream().map(term -> line("", term, "=")).toList();
    }

    private List<Line> diffusion() {
        Map<Integer, List<Expr>> entries = new TreeMap<>();
        for (Definition.Event event : definition.events()) {
            Expr rate = parse(event.rate());
            event.change()
                    .forEach((a, first) -> event.change()
                            .forEach((b, second) -> spread((double) first * second, rate, entry(entries, a, b))));
        }
        for (Definition.Noise noise : definition.noise()) {
            for (Definition.Term a : noise.effect()) {
                for (Definition.Term b : noise.effect()) {
                    Expr product = a.equals(b)
                            ? Algebra.power(parse(a.formula()), Algebra.number(2))
                            : Algebra.multiply(parse(a.formula()), parse(b.formula()));
                    spread(1, product, entry(entries, a.name(), b.name()));
                }
            }
        }
        List<Line> variances = new ArrayList<>();
        List<Line> covariances = new ArrayList<>();
        entries.forEach((index, terms) -> {
            String a = Symbols.pretty(species.get(index / species.size()));
            String b = Symbols.pretty(species.get(index % species.size()));
            if (index / species.size() == index % species.size()) {
                variances.add(new Line(Fraction.whole("Var(" + a + ")"), "=", summands(terms)));
            } else if (!terms.isEmpty()) {
                covariances.add(new Line(Fraction.whole("Cov(" + a + ", " + b + ")"), "=", summands(terms)));
            }
        });
        return Stream.concat(variances.stream(), covariances.stream()).toList();
    }

    /** The terms of an entry of the upper triangle; those of the lower go nowhere. */
    private List<Expr> entry(Map<Integer, List<Expr>> entries, String a, String b) {
        int row = species.indexOf(a);
        int column = species.indexOf(b);
        return row > column
                ? new ArrayList<>()
                : entries.computeIfAbsent(row * species.size() + column, unused -> new ArrayList<>());
    }

    private List<Line> interventions() {
        List<Line> lines = new ArrayList<>();
        for (Definition.Intervention step : definition.interventions()) {
            String moment = step.at().isBlank() ? "When " + pretty(step.when()) : "At time " + pretty(step.at());
            String repeat = step.every().isBlank() ? "" : ", then every " + pretty(step.every());
            step.set().forEach(term -> lines.add(line(moment + repeat + ": ", term, "→")));
        }
        return lines;
    }

    private Line line(String preface, Definition.Term term, String relation) {
        List<Expr> terms = new ArrayList<>();
        spread(1, parse(term.formula()), terms);
        return new Line(Fraction.whole(preface + Symbols.pretty(term.name())), relation, summands(terms));
    }

    private Expr parse(String formula) {
        return Parser.parse(formula, names);
    }

    private String pretty(String formula) {
        return Printer.PRETTY.print(parse(formula));
    }

    /** Adds the terms of weight × expression. */
    private static void spread(double weight, Expr expression, List<Expr> terms) {
        if (expression instanceof Binary sum && sum.operator() == Operator.ADD) {
            spread(weight, sum.left(), terms);
            spread(weight, sum.right(), terms);
        } else if (expression instanceof Binary difference
                && difference.operator() == Operator.SUBTRACT
                && !Algebra.isMod(difference)) {
            spread(weight, difference.left(), terms);
            spread(-weight, difference.right(), terms);
        } else if (expression instanceof Unary unary && unary.function() == MathFunction.NEGATE) {
            spread(-weight, unary.argument(), terms);
        } else if (weight != 0 && !expression.isZero()) {
            terms.add(scaled(weight, expression));
        }
    }

    /** Puts the weight on the leading factor, and any minus sign outside the whole. */
    private static Expr scaled(double weight, Expr term) {
        if (term instanceof Binary product && product.operator() == Operator.MULTIPLY) {
            Expr left = scaled(weight, product.left());
            Expr right = scaled(1, product.right());
            Expr whole = magnitude(left).equals(Algebra.ONE)
                    ? magnitude(right)
                    : new Binary(Operator.MULTIPLY, magnitude(left), magnitude(right));
            return isNegative(left) == isNegative(right) ? whole : Algebra.negate(whole);
        }
        if (term instanceof Binary quotient && quotient.operator() == Operator.DIVIDE) {
            return Algebra.divide(scaled(weight, quotient.left()), quotient.right());
        }
        return Algebra.multiply(Algebra.number(weight), term);
    }

    private static Expr magnitude(Expr term) {
        return isNegative(term) ? Algebra.negate(term) : term;
    }

    private static boolean isNegative(Expr term) {
        return (term instanceof Unary unary && unary.function() == MathFunction.NEGATE)
                || (term instanceof Constant constant && constant.value() < 0);
    }

    private static List<Summand> summands(List<Expr> terms) {
        List<Summand> summands = new ArrayList<>();
        for (Expr term : terms.isEmpty() ? List.of(Algebra.ZERO) : terms) {
            String plus = summands.isEmpty() ? "" : "+";
            summands.add(new Summand(isNegative(term) ? "−" : plus, fraction(magnitude(term))));
        }
        return summands;
    }

    private static Fraction fraction(Expr size) {
        String text = Printer.PRETTY.print(size);
        if (!(size instanceof Binary binary) || Algebra.isMod(size)) {
            return Fraction.whole(text);
        }
        return switch (binary.operator()) {
            case DIVIDE ->
                new Fraction(text, Printer.PRETTY.print(binary.left()), Printer.PRETTY.print(binary.right()));
            case MULTIPLY, POWER, MIN, MAX, AND, OR -> Fraction.whole(text);
            default -> Fraction.whole("(" + text + ")");
        };
    }
}
