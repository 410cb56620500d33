package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable.Kind;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model's events, grouped so that the rates in a group differ only by a factor of the parameters. All the moves out
 * of one patch are then a single rate, however many patches they lead to. Events are renumbered group by group.
 */
final class EventGroups {
    /** For each group, the part of its rates that varies. It is zero while there are too few for its events to take. */
    final List<Expr> shapes;
    /** Where each group's events begin, and where the last one's end. */
    final int[] firstEvent;
    /** For each event, its rate over its group's shape. */
    final Expr[] factors;
    /** For each event, its number in the model. */
    final int[] events;

    private record Product(Expr factor, Expr shape) {}

    private record Member(int event, Expr factor) {}

    private EventGroups(Model model) {
        EventTable table = EventTable.of(model);
        List<Expr> rates = model.equations().rates();
        Map<Expr, List<Member>> groups = new LinkedHashMap<>();
        for (int e = 0; e < rates.size(); e++) {
            Product rate = factorise(rates.get(e));
            groups.computeIfAbsent(guarded(rate.shape(), e, table, model), shape -> new ArrayList<>())
                    .add(new Member(e, rate.factor()));
        }
        shapes = List.copyOf(groups.keySet());
        firstEvent = new int[shapes.size() + 1];
        factors = new Expr[rates.size()];
        events = new int[rates.size()];
        int group = 0;
        int next = 0;
        for (List<Member> members : groups.values()) {
            for (Member member : members) {
                events[next] = member.event();
                factors[next++] = member.factor();
            }
            firstEvent[++group] = next;
        }
    }

    static EventGroups of(Model model) {
        return model.equations().shared(EventGroups.class, EventGroups.class, () -> new EventGroups(model));
    }

    static boolean isConstant(Expr formula) {
        return !formula.uses(variable -> variable.kind() != Kind.PARAMETER);
    }

    private static Product factorise(Expr rate) {
        if (isConstant(rate)) {
            return new Product(rate, Algebra.ONE);
        }
        if (rate instanceof Expr.Binary binary
                && (binary.operator() == Operator.MULTIPLY || binary.operator() == Operator.DIVIDE)) {
            Product left = factorise(binary.left());
            Product right = factorise(binary.right());
            return new Product(
                    Algebra.apply(binary.operator(), left.factor(), right.factor()),
                    Algebra.apply(binary.operator(), left.shape(), right.shape()));
        }
        return new Product(Algebra.ONE, rate);
    }

    private static Expr guarded(Expr shape, int event, EventTable table, Model model) {
        Expr result = shape;
        for (int k = 0; table.mayOverdraw[event] && k < table.touched[event].length; k++) {
            if (table.mayOverdraw(event, k)) {
                Expr count = model.equations().states().get(table.touched[event][k]);
                Expr taken = Algebra.number(-(double) table.changes[event][k]);
                result = Algebra.multiply(result, Algebra.apply(Operator.GREATER_OR_EQUAL, count, taken));
            }
        }
        return result;
    }
}
