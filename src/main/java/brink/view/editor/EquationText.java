package brink.view.editor;

import static brink.view.editor.FormulaText.spread;
import static brink.view.editor.FormulaText.summands;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.model.Patches;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.view.internal.LossQuestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The equations that a model implies, for reading. Derived quantities keep their names. */
public final class EquationText {
    /** Equations of one kind, under a title and a phrase that says what they are. Matrices come before the lines. */
    public record Block(String title, String meaning, List<Line> lines, List<Matrix> matrices) {
        public Block(String title, String meaning, List<Line> lines) {
            this(title, meaning, lines, List.of());
        }
    }

    /** Entries row by row, under the names of their rows and columns. Without brackets it is a table of values. */
    public record Matrix(
            String name, List<String> rows, List<String> columns, List<List<String>> cells, boolean bracketed) {
        /** For example: Survival S = [[0, 0], [0.4, 0.7]]. */
        public String text() {
            return (name.isEmpty() ? String.join(", ", columns) + " in " + String.join(", ", rows) : name) + " = "
                    + cells;
        }
    }

    /** An equation whose right side is a sum, so that it can be broken between terms. */
    public record Line(Fraction left, String relation, List<Summand> right) {
        /** For example: dN/dt = b·N − N²/K. */
        public String text() {
            return (left.text() + " " + relation).strip() + " " + right.get(0).sign()
                    + right.get(0).size().text()
                    + right.stream()
                            .skip(1)
                            .map(term -> " " + (term.sign() + " " + term.size().text()).strip())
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

    private static final int MOST_SCENARIO_LINES = 12;

    private final Definition definition;
    private final FormulaText formulas;
    /** The species of one patch, then the parameters that drift or noise moves. */
    private final List<String> species;

    private EquationText(Model model) {
        definition = model.definition();
        formulas = new FormulaText(model);
        species = Stream.of(
                        definition.species().stream().map(Definition.Species::name),
                        definition.drift().stream().map(Definition.Term::name),
                        definition.noise().stream()
                                .flatMap(noise -> noise.effect().stream())
                                .map(Definition.Term::name))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Every equation and matrix as one line of plain text. */
    public static List<String> lines(Model model) {
        return blocks(model).stream()
                .flatMap(block -> Stream.concat(
                        block.matrices().stream().map(Matrix::text),
                        block.lines().stream().map(Line::text)))
                .toList();
    }

    /** Whatever the model has of a yearly step, deterministic equations, noise, drivers, interventions, patches and scenarios. */
    public static List<Block> blocks(Model model) {
        EquationText text = new EquationText(model);
        Definition definition = model.definition();
        Patches patches = definition.patches();
        List<Block> blocks = new ArrayList<>();
        if (definition.matrix() != null) {
            blocks.addAll(new StageMatrixText(text.formulas, definition.matrix()).blocks());
        }
        String change = "Expected change per unit time" + (patches == null ? "" : " in one patch")
                + (definition.matrix() == null ? "" : ", between the yearly steps");
        String noise = "Variance and covariance added per unit time"
                + (patches == null || patches.dispersal().isEmpty() ? "" : ", apart from dispersal");
        Stream.of(
                        new Block("Deterministic equations", change, text.drift()),
                        new Block("Where", "", text.derived()),
                        new Block("Noise", noise, text.diffusion()),
                        text.drivers())
                .filter(block -> !block.lines().isEmpty())
                .forEach(blocks::add);
        blocks.addAll(new InterventionText(text.formulas).blocks());
        if (patches != null) {
            blocks.addAll(new PatchText(text.formulas, patches).blocks());
        }
        definition.scenarios().forEach(scenario -> blocks.add(text.scenario(scenario)));
        return List.copyOf(blocks);
    }

    /** What counts as a loss, and by when. */
    public static Block question(Document document) {
        String words = LossQuestion.of(document).wordsWithHorizon();
        return new Block("The question", "How likely is it that " + words + "?", List.of());
    }

    /** Each event with its change and rate. */
    public static Table events(Model model) {
        EquationText text = new EquationText(model);
        return new Table(
                "Events",
                List.of("Event", "Change", "Rate"),
                model.definition().events().stream()
                        .map(event -> List.of(event.name(), change(event), text.formulas.pretty(event.rate())))
                        .toList());
    }

    private static String change(Definition.Event event) {
        return event.change().entrySet().stream()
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
            if (definition.patches() != null && definition.patches().dispersal().containsKey(name)) {
                terms.addAll(List.of(FormulaText.symbol("arrivals"), Algebra.negate(FormulaText.symbol("departures"))));
            }
            if (terms.isEmpty() && definition.matrix() != null) {
                continue;
            }
            String change = "d" + Symbols.pretty(name);
            lines.add(new Line(new Fraction(change + "/dt", change, "dt"), "=", summands(terms)));
        }
        return lines;
    }

    private List<Line> derived() {
        return definition.derived().stream()
                .map(term -> formulas.line(term, "="))
                .toList();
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

    private Block drivers() {
        List<Line> lines = new ArrayList<>();
        for (Definition.Driver driver : definition.environment()) {
            String mean = driver.mean().isBlank() ? "0" : formulas.pretty(driver.mean());
            String scope = definition.patches() == null ? "" : driver.local() ? ", local" : ", shared";
            lines.add(FormulaText.phrase(
                    Symbols.pretty(driver.name()),
                    "~",
                    "normal(" + mean + ", " + formulas.pretty(driver.sd()) + "),",
                    "memory " + formulas.pretty(driver.memory()) + scope));
        }
        for (Definition.Driver driver : definition.environment()) {
            driver.correlation()
                    .forEach((other, value) -> lines.add(formulas.line(
                            "Corr(" + Symbols.pretty(driver.name()) + ", " + Symbols.pretty(other) + ")",
                            "=",
                            Numbers.exact(value))));
        }
        return new Block(
                "Environment",
                "Each driver wanders about its mean. Values a time s apart have the correlation exp(−s/memory).",
                lines);
    }

    private Block scenario(Definition.Scenario scenario) {
        List<Line> lines = new ArrayList<>(
                scenario.set().stream().map(term -> formulas.line(term, "→")).toList());
        scenario.start()
                .forEach(term -> lines.add(formulas.line(Symbols.pretty(term.name()) + "(0)", "→", term.formula())));
        int unlisted = lines.size() - MOST_SCENARIO_LINES;
        if (unlisted > 1) {
            lines.subList(MOST_SCENARIO_LINES, lines.size()).clear();
            lines.add(FormulaText.phrase("…", "", "and " + unlisted + " more changes"));
        }
        String meaning = !scenario.without().isEmpty()
                ? "Without " + String.join(", ", scenario.without())
                : lines.isEmpty() ? "The model as written" : "";
        return new Block("Scenario: " + scenario.name(), meaning, lines);
    }

    private Expr parse(String formula) {
        return formulas.parse(formula);
    }
}
