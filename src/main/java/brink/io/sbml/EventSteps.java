package brink.io.sbml;

import brink.io.foreign.Formulas;
import brink.model.draw.RandomDraws;
import brink.model.draw.RandomDraws.Draw;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The assignments of one occasion, as SBML events that follow one another within an instant. SBML draws afresh at each
 * mention, so a draw that is used twice is first put into a parameter, in an earlier step.
 *
 * @param steps the new value of each id, step by step
 * @param draws what the draws in those values stand for, numbered from 0
 */
record EventSteps(List<Map<String, Expr>> steps, RandomDraws draws) {
    /**
     * Cuts assignments into steps.
     *
     * @param newParameter declares a parameter with an id like the given word, and returns the id
     */
    static EventSteps of(Map<String, Expr> set, RandomDraws draws, UnaryOperator<String> newParameter) {
        int[] uses = new int[draws.all().size()];
        set.values().forEach(value -> count(value, draws, uses));
        Map<Integer, String> words = new HashMap<>();
        draws.named().forEach((name, formula) -> {
            if (draws.drawOf(formula) != null) {
                words.putIfAbsent(((Variable) formula).index(), name);
            }
        });
        Map<Integer, Expr> held = new HashMap<>();
        // For each draw, the first step that can use its value.
        int[] ready = new int[uses.length];
        List<Map<String, Expr>> steps = new ArrayList<>();
        List<Draw> rewritten = new ArrayList<>();
        for (int k = 0; k < uses.length; k++) {
            Draw draw = draws.all().get(k);
            rewritten.add(new Draw(draw.distribution(), replace(draw.first(), held), replace(draw.second(), held)));
            ready[k] = Math.max(readyAt(draw.first(), ready), readyAt(draw.second(), ready));
            if (uses[k] > 1) {
                String id = newParameter.apply(words.getOrDefault(k, "draw"));
                if (steps.size() == ready[k]) {
                    steps.add(new LinkedHashMap<>());
                }
                steps.get(ready[k]++).put(id, new Variable(Variable.Kind.STATE, k, id));
                held.put(k, Formulas.name(id));
            }
        }
        Map<String, Expr> last = new LinkedHashMap<>();
        set.forEach((id, value) -> last.put(id, replace(value, held)));
        steps.add(last);
        return new EventSteps(steps, new RandomDraws(rewritten, Map.of(), 0));
    }

    /** The same with another step before the rest. */
    EventSteps after(Map<String, Expr> first) {
        List<Map<String, Expr>> all = new ArrayList<>(steps);
        all.add(0, first);
        return new EventSteps(all, draws);
    }

    private static void count(Expr formula, RandomDraws draws, int[] uses) {
        formula.forEachState(k -> {
            if (uses[k]++ == 0) {
                count(draws.all().get(k).first(), draws, uses);
                count(draws.all().get(k).second(), draws, uses);
            }
        });
    }

    private static int readyAt(Expr formula, int[] ready) {
        int[] latest = {0};
        formula.forEachState(k -> latest[0] = Math.max(latest[0], ready[k]));
        return latest[0];
    }

    private static Expr replace(Expr formula, Map<Integer, Expr> held) {
        return !formula.usesKind(Variable.Kind.STATE)
                ? formula
                : formula.substitute(variable -> variable.kind() == Variable.Kind.STATE
                        ? held.getOrDefault(variable.index(), variable)
                        : variable);
    }
}
