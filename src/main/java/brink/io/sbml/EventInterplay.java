package brink.io.sbml;

import brink.model.Equations.Trigger;
import brink.model.expr.Expr;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Which interventions can affect one another within an instant, and so where SBML's rules of order matter. */
record EventInterplay(List<Trigger> triggers) {
    /** Whether another may change what this one's new values are made from. */
    boolean valuesCanChange(int index) {
        return !writers(inputs(index), index).isEmpty();
    }

    /** Whether another may change this one's condition. */
    boolean conditionCanChange(int index) {
        return !writers(conditionInputs(index), index).isEmpty();
    }

    /** Whether a condition may change and change back within an instant. */
    boolean conditionsMayFlicker() {
        return IntStream.range(0, triggers.size()).anyMatch(index -> {
            BitSet used = conditionInputs(index);
            List<Trigger> others = writers(used, index);
            return others.size() > 1
                    || (sets(triggers.get(index), used) && others.stream().anyMatch(other -> other.when() != null));
        });
    }

    /** Whether the result may depend on the order of those that fall due together. */
    boolean orderMatters() {
        return IntStream.range(0, triggers.size()).anyMatch(index -> {
            BitSet used = inputs(index);
            triggers.get(index).set().keySet().forEach(used::set);
            return !writers(used, index).isEmpty() || (!triggers.get(index).persistent() && conditionCanChange(index));
        });
    }

    private BitSet conditionInputs(int index) {
        BitSet used = new BitSet();
        Expr when = triggers.get(index).when();
        if (when != null) {
            when.forEachState(used::set);
        }
        return used;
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

    /** The others that may set one of some variables at the same instant. */
    private List<Trigger> writers(BitSet variables, int index) {
        return IntStream.range(0, triggers.size())
                .filter(other -> other != index)
                .mapToObj(triggers::get)
                .filter(other -> mayCoincide(triggers.get(index), other) && sets(other, variables))
                .toList();
    }

    private static boolean sets(Trigger trigger, BitSet variables) {
        return trigger.set().keySet().stream().anyMatch(variables::get);
    }

    private static boolean mayCoincide(Trigger a, Trigger b) {
        return !(isOnceAtFixedTime(a) && isOnceAtFixedTime(b)) || Objects.equals(a.at(), b.at());
    }

    private static boolean isOnceAtFixedTime(Trigger trigger) {
        return trigger.at() instanceof Expr.Constant && trigger.every() == null && trigger.delay() == null;
    }
}
