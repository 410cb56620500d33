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
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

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
        if (interplay.orderMatters() && !haveDistinctPriorities(triggers)) {
            notes.add("Events that fall due together act in the file's order where no priority decides. SBML leaves"
                    + " that order open, or for equal priorities makes it random.");
        }
        boolean ordered = !followTheFile(triggers, interplay);
        return Model.of(timed.definition()
                .withInterventions(IntStream.range(0, triggers.size())
                        .mapToObj(i -> {
                            Intervention event =
                                    timed.definition().interventions().get(i);
                            Queueing old = event.queueing();
                            boolean waits = !old.delay().isEmpty();
                            boolean mayLapse = !event.when().isEmpty()
                                    && (waits || interplay.conditionCanChange(i, other -> true));
                            return event.withQueueing(new Queueing(
                                    old.delay(),
                                    ordered ? old.priority() : "",
                                    old.persistent() || !mayLapse,
                                    old.valuesAtTrigger() && (waits || interplay.valuesCanChange(i))));
                        })
                        .toList()));
    }

    private static boolean haveDistinctPriorities(List<Trigger> triggers) {
        return triggers.stream()
                        .map(Trigger::priority)
                        .filter(priority -> priority != null)
                        .distinct()
                        .count()
                == triggers.size();
    }

    /** Whether the priorities say no more than the order in which the events are written. */
    private static boolean followTheFile(List<Trigger> triggers, EventInterplay interplay) {
        double last = Double.POSITIVE_INFINITY;
        for (int i = 0; i < triggers.size(); i++) {
            int index = i;
            if (!(triggers.get(i).priority() instanceof Expr.Constant priority)
                    || priority.value() >= last
                    || triggers.get(i).delay() != null
                    || interplay.conditionCanChange(i, other -> other > index)) {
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
