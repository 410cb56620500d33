package brink.model;

import brink.base.Numbers;
import brink.model.LossCondition.LinearLevel;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import brink.model.expr.Printer;
import brink.model.expr.Scope;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says a model's loss in words, with the names that its author used. */
final class LossWords {
    /** Leaves every name as it is written. */
    private static final Scope UNEXPANDED = new Scope() {
        @Override
        public Expr resolve(String name) {
            return new Variable(Variable.Kind.STATE, 0, name);
        }

        @Override
        public Expr call(String name, List<Expr> arguments) {
            return resolve(name + "(" + Printer.SOURCE.print(arguments.get(0)) + ")");
        }

        @Override
        public Collection<String> names() {
            return List.of();
        }

        @Override
        public int sizeFactor() {
            return Patches.MAX_COUNT;
        }
    };

    private LossWords() {}

    static String of(Model model) {
        int[] populations = model.populations();
        if (model.loss().isDefault()) {
            return (populations.length == 1 ? model.symbol(populations[0]) : "any population") + " dies out";
        }
        List<LinearLevel> levels = model.loss().linearLevels();
        if (populations.length > 1 && levels.size() == 1 && isWhole(levels.get(0), model)) {
            return "the whole population "
                    + falls(levels.get(0).level(), levels.get(0).strict(), true);
        }
        if (populations.length > 2 && levels.size() == populations.length && isEach(levels, populations)) {
            return "any population "
                    + falls(levels.get(0).level(), levels.get(0).strict(), true);
        }
        return clause(Parser.parse(model.definition().loss().when(), UNEXPANDED), model);
    }

    private static boolean isWhole(LinearLevel level, Model model) {
        return IntStream.range(0, model.dimension())
                .allMatch(i -> level.weights()[i] == (model.roles().get(i) == StateRole.POPULATION ? 1 : 0));
    }

    private static boolean isEach(List<LinearLevel> levels, int[] populations) {
        LinearLevel first = levels.get(0);
        return IntStream.range(0, populations.length)
                .allMatch(k -> levels.get(k).species().orElse(-1) == populations[k]
                        && levels.get(k).level() == first.level()
                        && levels.get(k).strict() == first.strict());
    }

    private static String clause(Expr condition, Model model) {
        if (condition instanceof Binary binary) {
            Operator operator = binary.operator();
            if (operator == Operator.AND || operator == Operator.OR) {
                return LossCondition.parts(condition, operator).stream()
                        .map(part ->
                                part instanceof Binary inner && inner.operator().isCall()
                                        ? "(" + clause(part, model) + ")"
                                        : clause(part, model))
                        .collect(Collectors.joining(" " + operator.symbol() + " "));
            }
            Expr bound = model.parse(Printer.SOURCE.print(binary.right()));
            if (operator.isComparison() && operator != Operator.NOT_EQUAL && bound.isConstant()) {
                double level = model.evaluate(bound);
                boolean counts =
                        LossCondition.parts(model.parse(Printer.SOURCE.print(binary.left())), Operator.ADD).stream()
                                .allMatch(term -> term instanceof Variable v
                                        && v.kind() == Variable.Kind.STATE
                                        && v.index() < model.speciesCount());
                return Printer.PRETTY.print(binary.left()) + " "
                        + switch (operator) {
                            case LESS, LESS_OR_EQUAL -> falls(level, operator == Operator.LESS, counts);
                            case GREATER -> "rises above " + number(level);
                            case GREATER_OR_EQUAL -> "rises to " + number(level) + " or more";
                            default -> level == 0 && counts ? "dies out" : "is exactly " + number(level);
                        };
            }
        }
        return Printer.PRETTY.print(condition) + " holds";
    }

    private static String falls(double level, boolean strict, boolean counts) {
        if (strict) {
            return "falls below " + number(level);
        }
        return counts && level == 0
                ? "dies out"
                : "falls to " + number(level) + (counts && level == Math.rint(level) ? " or fewer" : " or less");
    }

    private static String number(double value) {
        return Numbers.significant(value, 9);
    }
}
