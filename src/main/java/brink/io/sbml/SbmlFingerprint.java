package brink.io.sbml;

import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.model.Definition;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model as far as it survives being opened and saved by another SBML program, which may regroup sums and products and
 * keep only 15 digits.
 */
final class SbmlFingerprint {
    private static final int DIGITS = 15;
    private static final Set<Operator> REGROUPED = Set.of(Operator.ADD, Operator.MULTIPLY, Operator.AND, Operator.OR);

    private SbmlFingerprint() {}

    static boolean same(Model first, Model second) {
        return of(first).equals(of(second));
    }

    private static List<Object> of(Model model) {
        Definition definition = model.definition();
        Equations equations = model.equations();
        List<Object> facts = new ArrayList<>(List.of(definition.header()));
        definition.parameters().forEach(each -> facts.add(List.of(each.name(), rounded(each.value()), each.about())));
        definition.derived().forEach(each -> facts.add(List.of(each.name(), shape(model.parse(each.name())))));
        definition
                .species()
                .forEach(each -> facts.add(List.of(each.name(), each.label(), shape(model.parse(each.start())))));
        definition.events().forEach(each -> facts.add(List.of(each.name(), each.change())));
        equations.rates().forEach(rate -> facts.add(shape(rate)));
        equations.extraDrift().forEach(drift -> facts.add(shape(drift)));
        for (Equations.Trigger trigger : equations.triggers()) {
            facts.add(List.of(trigger.name(), trigger.atStart(), shape(trigger.when())));
            trigger.set().forEach((species, value) -> facts.add(List.of(species, shape(value))));
        }
        return facts;
    }

    private static Object shape(@Nullable Expr node) {
        if (node == null || node instanceof Expr.Variable) {
            return String.valueOf(node);
        }
        if (node instanceof Expr.Constant constant) {
            return rounded(constant.value());
        }
        List<Object> shape = new ArrayList<>();
        shape.add(
                node instanceof Binary binary
                        ? binary.operator()
                        : node instanceof Unary unary ? unary.function() : "if");
        addOperands(node, shape);
        return shape;
    }

    private static void addOperands(Expr node, List<Object> shape) {
        for (Expr part : Formulas.parts(node)) {
            if (part instanceof Binary inner
                    && REGROUPED.contains(inner.operator())
                    && shape.get(0) == inner.operator()) {
                addOperands(part, shape);
            } else {
                shape.add(shape(part));
            }
        }
    }

    private static String rounded(double value) {
        return Numbers.significant(value, DIGITS);
    }
}
