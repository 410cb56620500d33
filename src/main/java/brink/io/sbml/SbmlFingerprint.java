package brink.io.sbml;

import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.model.Definition;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import brink.model.expr.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A model as far as it survives being opened and saved by another SBML program, which may regroup sums and products and
 * keep only 15 digits.
 */
final class SbmlFingerprint {
    private static final int DIGITS = 15;
    private static final Set<Operator> REGROUPED = Set.of(Operator.ADD, Operator.MULTIPLY, Operator.AND, Operator.OR);

    /** Takes any word as a name and any call as a draw, since two files are compared and neither is run. */
    private static final Scope ANY_NAME = new Scope() {
        @Override
        public Expr resolve(String name) {
            return Formulas.name(name);
        }

        @Override
        public Collection<String> names() {
            return List.of();
        }

        @Override
        public Expr call(String name, List<Expr> arguments) {
            return Formulas.name(
                    name + arguments.stream().map(SbmlFingerprint::shape).toList());
        }
    };

    private SbmlFingerprint() {}

    static List<Object> of(Definition definition) {
        List<Object> facts = new ArrayList<>(List.of(definition.header()));
        definition.parameters().forEach(each -> facts.add(List.of(each.name(), rounded(each.value()), each.about())));
        facts.add(shapes(definition.derived()));
        definition.species().forEach(each -> facts.add(List.of(each.name(), each.label(), shape(each.start()))));
        definition.events().forEach(each -> facts.add(List.of(each.name(), each.change(), shape(each.rate()))));
        facts.add(shapes(definition.drift()));
        for (Definition.Intervention each : definition.interventions()) {
            Definition.Queueing queueing = each.queueing();
            facts.add(List.of(each.name(), each.atStart(), shape(each.when()), shapes(each.set())));
            facts.add(List.of(
                    shape(queueing.delay()),
                    shape(queueing.priority()),
                    queueing.persistent(),
                    queueing.valuesAtTrigger()));
        }
        return facts;
    }

    private static Set<Object> shapes(List<Definition.Term> terms) {
        return terms.stream()
                .map(term -> List.of(term.name(), shape(term.formula())))
                .collect(Collectors.toSet());
    }

    private static Object shape(String formula) {
        return formula.isEmpty() ? "" : shape(Parser.parse(formula, ANY_NAME));
    }

    private static Object shape(Expr node) {
        if (node instanceof Expr.Variable variable) {
            return variable.name();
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
