package brink.io.sbml;

import brink.io.foreign.Formulas;
import brink.io.foreign.SignedVariables;
import brink.model.Equations.Trigger;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.draw.RandomDraws;
import brink.model.draw.RandomDraws.Draw;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Interval;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Brink keeps counts whole and not negative, and SBML does neither. This finds the formulas for which that matters, so
 * that an export can spell it out and an import can say so.
 */
record CountGuards(Model model) {
    private static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
    private static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final int LARGEST_STEP_TRIED = 20;

    /** The values that a variable may take. */
    static Interval range(Variable variable, Model model) {
        return switch (variable.kind()) {
            case PARAMETER -> Interval.point(model.evaluate(variable));
            case STATE -> SignedVariables.isCounted(model, variable.index()) ? NOT_NEGATIVE : ANY;
            case TIME -> NOT_NEGATIVE;
        };
    }

    /** Whether the event's rate may be positive when it would take more of the species than there is. */
    boolean mayOverdraw(int event, int species) {
        long taken = -(long) model.equations().change(event, species);
        return taken > LARGEST_STEP_TRIED
                || IntStream.range(0, (int) Math.max(0, taken)).anyMatch(count -> !vanishes(event, species, count));
    }

    /** The new value that an intervention gives a species in Brink, where {@code written} is its formula in the file. */
    Expr tidied(Trigger trigger, int species, Expr written) {
        Expr value = Objects.requireNonNull(trigger.set().get(species));
        Expr whole = isWhole(species) && !isWhole(value, trigger.draws()) ? Algebra.round(written) : written;
        return mayBeNegative(species, value, trigger.draws()) ? new Binary(Operator.MAX, Algebra.ZERO, whole) : whole;
    }

    /** Where Brink's exact simulation departs from an imported file. */
    List<String> importNotes() {
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < model.dimension(); i++) {
            int species = i;
            String name = model.speciesNames().get(i);
            List<String> takers = IntStream.range(0, model.eventCount())
                    .filter(event -> mayOverdraw(event, species))
                    .mapToObj(model::eventName)
                    .toList();
            if (!takers.isEmpty()) {
                notes.add("In SBML, " + String.join(", ", takers) + " can take " + name
                        + " below zero. Brink stops a reaction when too few are left.");
            }
        }
        for (Trigger trigger : model.equations().triggers()) {
            for (Map.Entry<Integer, Expr> line : trigger.set().entrySet()) {
                if (!tidied(trigger, line.getKey(), line.getValue()).equals(line.getValue())) {
                    notes.add("An event may give " + model.speciesNames().get(line.getKey()) + " a fractional or"
                            + " negative amount. Exact simulation rounds it to a count of zero or more.");
                }
            }
        }
        return notes;
    }

    /** What an export cannot spell out. */
    List<String> exportNotes() {
        List<String> notes = new ArrayList<>();
        List<String> fractional = names(i -> isWhole(i) && model.start()[i] != Math.rint(model.start()[i]));
        if (!fractional.isEmpty()) {
            notes.add("The start of " + SignedVariables.listed(fractional)
                    + " is not a whole number. Brink's exact simulation rounds it, and other programs may not.");
        }
        List<String> drained =
                names(i -> SignedVariables.isCounted(model, i) && !isWhole(i) && SignedVariables.crossesZero(model, i));
        if (!drained.isEmpty()) {
            notes.add(
                    "Brink stops the drift of " + SignedVariables.listed(drained) + " at zero, and the SBML does not.");
        }
        return notes;
    }

    private List<String> names(IntPredicate test) {
        return IntStream.range(0, model.speciesCount())
                .filter(test)
                .mapToObj(i -> model.speciesNames().get(i))
                .toList();
    }

    private boolean vanishes(int event, int species, int count) {
        Variable counted = model.equations().states().get(species);
        Interval rate = Interval.of(model.equations().rates().get(event), variable -> {
            Interval range = variable.equals(counted) ? Interval.point(count) : range(variable, model);
            // A rate that a parameter has switched off can be switched on again in the other program.
            return variable.kind() == Variable.Kind.PARAMETER && range.magnitude() == 0 ? new Interval(0, 1) : range;
        });
        return !(rate.high() > 0);
    }

    private boolean mayBeNegative(int species, Expr value, RandomDraws draws) {
        return SignedVariables.isCounted(model, species) && range(value, draws).low() < 0;
    }

    private Interval range(Expr formula, RandomDraws draws) {
        return Interval.of(formula, variable -> {
            Draw draw = draws.drawOf(variable);
            if (draw == null) {
                return range(variable, model);
            }
            return switch (draw.distribution()) {
                case NORMAL, UNIFORM -> ANY;
                case BETA -> new Interval(0, 1);
                case BINOMIAL, POISSON, LOGNORMAL, GAMMA -> NOT_NEGATIVE;
            };
        });
    }

    private boolean isWhole(int species) {
        return SignedVariables.isCounted(model, species)
                && model.equations().extraDrift().get(species).isZero()
                && model.equations().matrix().map(MatrixStep::individuals).orElse(true);
    }

    private boolean isWhole(Expr node, RandomDraws draws) {
        Draw draw = draws.drawOf(node);
        if (draw != null) {
            return draw.distribution().isCount();
        }
        if (node.isConstant()) {
            return model.evaluate(node) == Math.rint(model.evaluate(node));
        }
        if (node instanceof Variable variable) {
            return variable.kind() == Variable.Kind.STATE && isWhole(variable.index());
        }
        if (node instanceof Choice choice) {
            return isWhole(choice.whenTrue(), draws) && isWhole(choice.whenFalse(), draws);
        }
        if (node instanceof Unary unary) {
            return List.of(MathFunction.FLOOR, MathFunction.CEIL, MathFunction.NOT)
                            .contains(unary.function())
                    || (List.of(MathFunction.NEGATE, MathFunction.ABS).contains(unary.function())
                            && isWhole(unary.argument(), draws));
        }
        Operator operator = ((Binary) node).operator();
        return operator.isComparison()
                || (operator != Operator.DIVIDE
                        && operator != Operator.POWER
                        && Formulas.parts(node).stream().allMatch(part -> isWhole(part, draws)));
    }
}
