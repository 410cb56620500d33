package brink.io.sbml;

import static brink.model.expr.Algebra.ONE;
import static brink.model.expr.Algebra.ZERO;

import brink.io.foreign.Formulas;
import brink.model.Definition;
import brink.model.Definition.Intervention;
import brink.model.Definition.Queueing;
import brink.model.Definition.Term;
import brink.model.Equations.Trigger;
import brink.model.Model;
import brink.model.StageMatrix;
import brink.model.draw.DrawScope;
import brink.model.draw.RandomDraws;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The SBML events that stand for a model's stage matrix and interventions, and the quantities that they need. */
final class EventPlan {
    /** A later step of one occasion, which nothing may interrupt. */
    private static final Expr AT_ONCE = Algebra.number(2e9);
    /** The yearly step comes before any intervention. */
    private static final Expr YEARLY = Algebra.number(1e9);

    /** Those with no priority come after those with one. */
    private static final double UNRANKED = -1e9;

    /** When an event is set off, and how it then waits. */
    record Timing(
            Expr trigger,
            boolean atStart,
            boolean persistent,
            boolean valuesAtTrigger,
            @Nullable Expr delay,
            @Nullable Expr priority) {
        static Timing atOnce(Expr trigger) {
            return new Timing(trigger, true, true, false, null, AT_ONCE);
        }
    }

    record Event(String name, Timing timing, Map<String, Expr> set, RandomDraws draws) {}

    final List<Event> events = new ArrayList<>();
    /** The first value of each parameter that the events add, by id. */
    final Map<String, Expr> parameters = new LinkedHashMap<>();
    /** The assignment rules that they add, by id. */
    final Map<String, Expr> rules = new LinkedHashMap<>();
    /**
     * Random times are reactions, which every stochastic simulator can run. Each makes one of a species of its own,
     * which sets off the event.
     */
    final List<Definition.Event> signals = new ArrayList<>();

    /** The interventions whose values cannot be taken at the trigger, since they need several steps. */
    final List<String> lateValues = new ArrayList<>();

    private final Model model;
    private final SbmlIds ids;
    private final boolean current;

    EventPlan(Model model, SbmlIds ids, SbmlWriter.Style style) {
        this.model = model;
        this.ids = ids;
        current = style == SbmlWriter.Style.CURRENT;
        StageMatrix matrix = model.expanded().matrix();
        if (matrix != null) {
            addMatrix(matrix);
        }
        List<Trigger> triggers = model.equations().triggers();
        boolean ordered = current
                && (matrix != null
                        || triggers.stream()
                                .anyMatch(trigger -> trigger.priority() != null
                                        || !trigger.draws().isEmpty())
                        || new EventInterplay(triggers).orderMatters());
        boolean ranked = triggers.stream().anyMatch(trigger -> trigger.priority() != null);
        for (int i = 0; i < triggers.size(); i++) {
            // SBML has no order of writing, so priorities say it.
            addIntervention(i, !ordered ? null : Algebra.number((ranked ? UNRANKED : 0) + triggers.size() - i));
        }
    }

    boolean hasDraws() {
        return events.stream().anyMatch(event -> event.set().values().stream().anyMatch(event.draws()::isRandom));
    }

    private void addMatrix(StageMatrix matrix) {
        Definition flat = model.expanded();
        DrawScope scope = ids.withDraws(matrix.draw());
        Variable clock = parameter("next year", ONE);
        Map<String, Expr> choice = new LinkedHashMap<>();
        Expr kind = ONE;
        if (matrix.years().size() > 1) {
            Variable luck = parameter("year draw", ZERO);
            choice.put(luck.name(), Objects.requireNonNull(scope.call("uniform", List.of(ZERO, ONE))));
            String id = ids.fresh("kind of year", "");
            rules.put(id, MatrixAssignments.pick(matrix, ids, luck));
            kind = Formulas.name(id);
        }
        Map<String, Expr> counts = new MatrixAssignments(flat, matrix, ids, scope, kind).newCounts();
        EventSteps steps = EventSteps.of(
                counts, scope.draws(), word -> parameter(word, ZERO).name());
        add(
                "yearly step",
                new Timing(reaches(Variable.TIME, clock), true, true, false, null, YEARLY),
                choice.isEmpty() ? steps : steps.after(choice),
                Map.of(clock.name(), Algebra.add(clock, ONE)));
    }

    private void addIntervention(int index, @Nullable Expr priority) {
        Intervention written = model.expanded().interventions().get(index);
        Trigger parsed = model.equations().triggers().get(index);
        Map<String, Expr> rewind = new LinkedHashMap<>();
        Expr trigger;
        if (!written.when().isBlank()) {
            trigger = ids.parse(written.when());
        } else if (!written.rate().isBlank()) {
            String signal = ids.fresh((written.name().isBlank() ? "event" : written.name()) + " due", "");
            signals.add(new Definition.Event(signal, Map.of(signal, 1), written.rate()));
            trigger = reaches(Formulas.name(signal), ONE);
            rewind.put(signal, ZERO);
        } else if (written.every().isBlank()) {
            trigger = reaches(Variable.TIME, constant(written.at()));
        } else {
            Variable clock = parameter("next " + written.name(), firstTime(written));
            trigger = reaches(Variable.TIME, clock);
            rewind.put(clock.name(), new Binary(Operator.ADD, clock, constant(written.every())));
        }
        DrawScope scope = ids.withDraws(written.draw());
        CountGuards guards = new CountGuards(model);
        Map<String, Expr> set = new LinkedHashMap<>();
        for (Term term : written.set()) {
            Expr value = Parser.parse(term.formula(), scope);
            set.put(ids.of(term.name()), current ? guards.tidied(parsed, ids.stateIndex(term.name()), value) : value);
        }
        Queueing queueing = written.queueing();
        boolean conditional = !written.when().isBlank();
        boolean past = current && written.every().isBlank() && parsed.at() != null && model.evaluate(parsed.at()) < 0;
        add(
                written.name(),
                new Timing(
                        trigger,
                        conditional ? written.atStart() : !past,
                        queueing.persistent() || !conditional,
                        queueing.valuesAtTrigger(),
                        queueing.delay().isBlank() ? null : ids.parse(queueing.delay()),
                        queueing.priority().isBlank() ? priority : ids.parse(queueing.priority())),
                EventSteps.of(set, scope.draws(), word -> parameter(word, ZERO).name()),
                rewind);
    }

    /**
     * Adds the events of one occasion.
     *
     * @param rewind makes the trigger false, so that it can turn true again
     */
    private void add(String name, Timing timing, EventSteps occasion, Map<String, Expr> rewind) {
        Map<String, Expr> pending = new LinkedHashMap<>(rewind);
        if (!rewind.isEmpty() && timing.delay() != null) {
            events.add(new Event((name + " reset").strip(), Timing.atOnce(timing.trigger()), rewind, RandomDraws.NONE));
            pending.clear();
        }
        int count = occasion.steps().size();
        if (count > 1 && timing.valuesAtTrigger()) {
            lateValues.add(name);
        }
        Variable step = count == 1 ? null : parameter(name + " stage", ZERO);
        for (int k = 0; k < count; k++) {
            Map<String, Expr> set = new LinkedHashMap<>(occasion.steps().get(k));
            set.putAll(pending);
            pending.clear();
            if (step != null) {
                set.put(step.name(), Algebra.number((k + 1) % count));
            }
            events.add(
                    k == 0 || step == null
                            ? new Event(name, timing, set, occasion.draws())
                            : new Event(
                                    (name + " part " + (k + 1)).strip(),
                                    Timing.atOnce(new Binary(Operator.EQUAL, step, Algebra.number(k))),
                                    set,
                                    occasion.draws()));
        }
    }

    /** Repeats that fall before time 0 are skipped. */
    private Expr firstTime(Intervention written) {
        Expr at = constant(written.at());
        return current
                        && Parser.parse(written.at(), model.equations().scope())
                                        .evaluate(model.start(), model.values(), 0)
                                < 0
                ? Algebra.mod(at, constant(written.every()))
                : at;
    }

    /** In a time, a parameter that changes stands for its first value. */
    private Expr constant(String formula) {
        Expr meaning = Parser.parse(formula, model.equations().scope());
        return meaning.isConstant()
                ? ids.parse(formula)
                : Algebra.number(meaning.evaluate(model.start(), model.values(), 0));
    }

    private Variable parameter(String word, Expr first) {
        String id = ids.fresh(word, "");
        parameters.put(id, first);
        return Formulas.name(id);
    }

    private static Expr reaches(Expr quantity, Expr level) {
        return new Binary(Operator.GREATER_OR_EQUAL, quantity, level);
    }
}
