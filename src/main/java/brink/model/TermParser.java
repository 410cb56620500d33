package brink.model;

import brink.model.Definition.Intervention;
import brink.model.Definition.Queueing;
import brink.model.Definition.Term;
import brink.model.Equations.Trigger;
import brink.model.Place.Section;
import brink.model.draw.DrawScope;
import brink.model.expr.Expr;
import brink.model.expr.Scope;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the parts of a model that give a formula for each of some state variables: drift, noise and interventions. */
final class TermParser {
    private final Definition definition;
    private final NameResolver resolver;

    TermParser(Definition definition, NameResolver resolver) {
        this.definition = definition;
        this.resolver = resolver;
    }

    Map<Integer, Expr> drift() {
        Map<Integer, Expr> drift = new HashMap<>();
        for (int i = 0; i < definition.drift().size(); i++) {
            add(
                    definition.drift().get(i),
                    resolver,
                    new Place(Section.DRIFT, i, "name"),
                    new Place(Section.DRIFT, i, "formula"),
                    drift);
        }
        return drift;
    }

    Map<Integer, Expr> effect(int index) {
        return terms(definition.noise().get(index).effect(), resolver, new Place(Section.NOISE, index, "effect"));
    }

    Trigger trigger(int index) {
        Intervention written = definition.interventions().get(index);
        if (Stream.of(written.at(), written.when(), written.rate())
                        .filter(text -> !text.isBlank())
                        .count()
                != 1) {
            throw resolver.error(
                    place(index, "at"), "Give either a time (\"at\"), a condition (\"when\") or a \"rate\".");
        }
        if (written.at().isBlank() && !written.every().isBlank()) {
            throw resolver.error(place(index, "every"), "It needs a first time, \"at\".");
        }
        Expr at = constant(written.at(), place(index, "at"));
        Expr every = constant(written.every(), place(index, "every"));
        Expr when = optional(written.when(), place(index, "when"));
        DrawScope scope = resolver.withDraws(written.draw(), place(index, "draw"));
        Map<Integer, Expr> set = terms(written.set(), scope, place(index, "set"));
        Queueing queueing = written.queueing();
        return new Trigger(
                written.name(),
                at,
                every,
                when,
                written.atStart(),
                set,
                optional(written.rate(), place(index, "rate")),
                scope.draws(),
                optional(queueing.delay(), place(index, "delay")),
                optional(queueing.priority(), place(index, "priority")),
                queueing.persistent(),
                queueing.valuesAtTrigger());
    }

    private static Place place(int intervention, String field) {
        return new Place(Section.INTERVENTIONS, intervention, field);
    }

    private @Nullable Expr constant(String formula, Place place) {
        return formula.isBlank() ? null : resolver.parseConstant(formula, definition, place);
    }

    private @Nullable Expr optional(String formula, Place place) {
        return formula.isBlank() ? null : resolver.parse(formula, place);
    }

    private Map<Integer, Expr> terms(List<Term> terms, Scope scope, Place place) {
        if (terms.isEmpty()) {
            throw resolver.error(place, "It must touch at least one species.");
        }
        Map<Integer, Expr> parsed = new TreeMap<>();
        terms.forEach(term -> add(term, scope, place.withKey(term.name()), place.withKey(term.name()), parsed));
        return Collections.unmodifiableMap(parsed);
    }

    private void add(Term term, Scope scope, Place name, Place formula, Map<Integer, Expr> byState) {
        if (byState.put(
                        resolver.stateIndex(term.name(), name),
                        NameResolver.parse(term.formula(), scope, definition, formula))
                != null) {
            throw resolver.error(name, "\"" + term.name() + "\" appears twice.");
        }
    }
}
