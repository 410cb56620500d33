package brink.view.internal.fitted;

import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Intervention;
import brink.model.Definition.Term;
import brink.model.Model;
import brink.model.StageMatrix;
import brink.model.expr.Expr;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a model so that a later time is its time 0. Interventions that are over by then are left out. */
final class ClockShift {
    private static final Pattern TIME = Pattern.compile("(?<![\\p{L}\\p{N}_])t(?![\\p{L}\\p{N}_])");

    private final Model model;
    private final double origin;
    private final String later;

    private ClockShift(Model model, double origin) {
        this.model = model;
        this.origin = origin;
        later = "(t + " + Numbers.exact(origin) + ")";
    }

    static Definition from(Model model, double origin) {
        return origin == 0 ? model.definition() : new ClockShift(model, origin).shifted();
    }

    private Definition shifted() {
        Definition old = model.definition();
        List<String> over = old.interventions().stream()
                .filter(this::isOver)
                .map(Intervention::name)
                .toList();
        StageMatrix matrix = old.matrix();
        return old.toBuilder()
                .derived(terms(old.derived()))
                .events(old.events().stream()
                        .map(event -> new Definition.Event(event.name(), event.change(), formula(event.rate())))
                        .toList())
                .drift(terms(old.drift()))
                .noise(old.noise().stream()
                        .map(noise -> new Definition.Noise(noise.name(), terms(noise.effect())))
                        .toList())
                .interventions(old.interventions().stream()
                        .filter(one -> !isOver(one))
                        .map(this::intervention)
                        .toList())
                .matrix(matrix == null ? null : matrix(matrix))
                .loss(old.loss().withWhen(formula(old.loss().when())))
                .scenarios(old.scenarios().stream()
                        .map(one -> new Definition.Scenario(
                                one.name(),
                                one.set(),
                                one.start(),
                                one.without().stream()
                                        .filter(name -> !over.contains(name))
                                        .toList()))
                        .toList())
                .build();
    }

    private boolean isOver(Intervention one) {
        return !one.at().isEmpty() && one.every().isEmpty() && value(one.at()) <= origin;
    }

    private Intervention intervention(Intervention one) {
        Definition.Queueing queueing = one.queueing();
        return new Intervention(
                one.name(),
                one.at().isEmpty() ? "" : next(one),
                one.every(),
                formula(one.when()),
                one.when().isEmpty() && one.atStart(),
                terms(one.set()),
                formula(one.rate()),
                terms(one.draw()),
                one.local(),
                new Definition.Queueing(
                        formula(queueing.delay()),
                        formula(queueing.priority()),
                        queueing.persistent(),
                        queueing.valuesAtTrigger()));
    }

    /** When it next comes, as a formula if its time is one. */
    private String next(Intervention one) {
        String ahead = value(one.at()) > origin
                ? "(" + one.at() + ") - " + Numbers.exact(origin)
                : "(" + one.every() + ") - mod(" + Numbers.exact(origin) + " - (" + one.at() + "), " + one.every()
                        + ")";
        return model.parse(ahead).usesKind(Expr.Variable.Kind.PARAMETER) ? ahead : Numbers.exact(value(ahead));
    }

    private StageMatrix matrix(StageMatrix matrix) {
        return new StageMatrix(
                matrix.individuals(),
                terms(matrix.draw()),
                matrix.years().stream()
                        .map(year -> new StageMatrix.Year(
                                year.name(),
                                formula(year.weight()),
                                grid(year.survival()),
                                grid(year.births()),
                                grid(year.projection())))
                        .toList());
    }

    private List<List<String>> grid(List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(this::formula).toList())
                .toList();
    }

    private List<Term> terms(List<Term> terms) {
        return terms.stream()
                .map(term -> new Term(term.name(), formula(term.formula())))
                .toList();
    }

    private String formula(String text) {
        return TIME.matcher(text).replaceAll(Matcher.quoteReplacement(later));
    }

    private double value(String constant) {
        return model.parse(constant).evaluate(model.start(), model.values(), 0);
    }
}
