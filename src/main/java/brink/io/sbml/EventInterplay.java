package brink.io.sbml;

import brink.model.Equations.Trigger;
import brink.model.expr.Expr;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which interventions can affect one another within an instant, and so where SBML's rules of order matter. */
record EventInterplay(List<Trigger> triggers) {
    /** Whether another may change what this one's new values are made from. */
    boolean valuesCanChange(int index) {
        return changedBy(inputs(index), index, other -> true);
    }

    /** Whether another, among those that pass a test, may change this one's condition. */
    boolean conditionCanChange(int index, IntPredicate among) {
        BitSet used = new BitSet();
        Expr when = triggers.get(index).when();
        if (when != null) {
            when.forEachState(used::set);
        }
        return changedBy(used, index, among);
    }

    /** Whether the result may depend on the order of those that fall due together. */
    boolean orderMatters() {
        return IntStream.range(0, triggers.size()).anyMatch(index -> {
            BitSet used = inputs(index);
            triggers.get(index).set().keySet().forEach(used::set);
            return changedBy(used, index, other -> true)
                    || (!triggers.get(index).persistent() && conditionCanChange(index, other -> true));
        });
    }

    private BitSet inputs(int index) {
        BitSet used = new BitSet();
        triggers.get(index).set().values().forEach(formula -> formula.forEachState(used::set));
        triggers.get(index).draws().all().forEach(draw -> {
            draw.first().forEachState(used::set);
            draw.second().forEachState(used::set);
        });
        return used;
    }

    private boolean changedBy(BitSet variables, int index, IntPredicate among) {
        return IntStream.range(0, triggers.size())
                .filter(other ->
                        other != index && among.test(other) && mayCoincide(triggers.get(index), triggers.get(other)))
                .anyMatch(other -> triggers.get(other).set().keySet().stream().anyMatch(variables::get));
    }

    private static boolean mayCoincide(Trigger a, Trigger b) {
        return !(isOnceAtFixedTime(a) && isOnceAtFixedTime(b)) || Objects.equals(a.at(), b.at());
    }

    private static boolean isOnceAtFixedTime(Trigger trigger) {
        return trigger.at() instanceof Expr.Constant && trigger.every() == null && trigger.delay() == null;
    }
}
