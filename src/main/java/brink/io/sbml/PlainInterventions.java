package brink.io.sbml;

import brink.model.Definition.Intervention;
import brink.model.Definition.Queueing;
import brink.model.Equations.Trigger;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Operator;
import brink.model.expr.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Restates imported events as a person would write them: at set times, and with no rule of order that cannot matter. */
final class PlainInterventions {
    private static final Set<Operator> REACHES = Set.of(Operator.GREATER, Operator.GREATER_OR_EQUAL, Operator.EQUAL);
    private static final Set<Operator> IS_REACHED = Set.of(Operator.LESS, Operator.LESS_OR_EQUAL, Operator.EQUAL);

    private PlainInterventions() {}

    static Model of(Model imported, List<String> notes) {
        Model timed = Model.of(imported.definition()
                .withInterventions(imported.definition().interventions().stream()
                        .map(intervention -> withSetTime(intervention, imported))
                        .toList()));
        List<Trigger> triggers = timed.equations().triggers();
        EventInterplay interplay = new EventInterplay(triggers);
        if (interplay.orderMatters() && triggers.stream().anyMatch(trigger -> trigger.priority() == null)) {
            notes.add("Events with no priority that fall due together act last, and in the file's order. SBML leaves"
                    + " that order open.");
        }
        boolean flickers = interplay.conditionsMayFlicker();
        boolean queued = triggers.stream().anyMatch(Trigger::isQueued);
        boolean ranked = !followTheFile(triggers, interplay);
        List<Intervention> plain = new ArrayList<>();
        for (Intervention event : timed.definition().interventions()) {
            int index = plain.size();
            if (!flickers) {
                plain.add(event.withQueueing(needed(event, index, ranked, interplay)));
            } else {
                // Only in a queue is each condition looked at again after each event, as SBML requires.
                plain.add(
                        queued
                                ? event
                                : event.withQueueing(
                                        new Queueing("", String.valueOf(triggers.size() - index), true, false)));
            }
        }
        return Model.of(timed.definition().withInterventions(plain));
    }

    private static Queueing needed(Intervention event, int index, boolean ranked, EventInterplay interplay) {
        Queueing all = event.queueing();
        boolean waits = !all.delay().isEmpty();
        boolean mayLapse = !event.when().isEmpty() && (waits || interplay.conditionCanChange(index));
        return new Queueing(
                all.delay(),
                ranked ? all.priority() : "",
                all.persistent() || !mayLapse,
                all.valuesAtTrigger() && (waits || interplay.valuesCanChange(index)));
    }

    /** Whether the priorities say no more than the order in which the events are written. */
    private static boolean followTheFile(List<Trigger> triggers, EventInterplay interplay) {
        double last = Double.POSITIVE_INFINITY;
        for (int i = 0; i < triggers.size(); i++) {
            if (!(triggers.get(i).priority() instanceof Expr.Constant priority)
                    || priority.value() >= last
                    || triggers.get(i).delay() != null
                    || (triggers.size() > 2 && interplay.conditionCanChange(i))) {
                return false;
            }
            last = priority.value();
        }
        return true;
    }

    /** Rewrites a condition such as "t >= 25" as the time that it names. */
    private static Intervention withSetTime(Intervention event, Model model) {
        if (model.parse(event.when()) instanceof Binary test) {
            boolean timeFirst = test.left().equals(Variable.TIME) && REACHES.contains(test.operator());
            boolean timeLast = test.right().equals(Variable.TIME) && IS_REACHED.contains(test.operator());
            boolean lapses = test.operator() == Operator.EQUAL
                    && !event.queueing().persistent()
                    && !event.queueing().delay().isEmpty();
            Expr time = timeFirst ? test.right() : test.left();
            if ((timeFirst || timeLast) && !lapses && time.isConstant() && model.evaluate(time) > 0) {
                return new Intervention(event.name(), Printer.SOURCE.print(time), "", "", true, event.set())
                        .withQueueing(event.queueing());
            }
        }
        return event;
    }
}
