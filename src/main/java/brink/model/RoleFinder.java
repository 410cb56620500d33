package brink.model;

import brink.model.Equations.Trigger;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Operator;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells tallies from populations. In doubt a species is a population. */
final class RoleFinder {
    /** The events' part, which is kept because it does not depend on values and events may be many. */
    private record EventReach(BitSet usedOrLowered, BitSet raised) {}

    private final Model model;
    private final Equations equations;
    /** The species that something depends on, or that can fall. */
    private final BitSet populations = new BitSet();

    private final BitSet rising = new BitSet();

    private RoleFinder(Model model) {
        this.model = model;
        equations = model.equations();
    }

    static List<StateRole> roles(Model model) {
        BitSet tallies = model.equations().matrix().isPresent() ? new BitSet() : new RoleFinder(model).tallies();
        int species = model.speciesCount();
        int drivers = model.equations().drivers().size();
        return IntStream.range(0, model.dimension())
                .mapToObj(i -> i >= species + drivers
                        ? StateRole.PARAMETER
                        : i >= species ? StateRole.DRIVER : tallies.get(i) ? StateRole.TALLY : StateRole.POPULATION)
                .toList();
    }

    private BitSet tallies() {
        EventReach events = equations.shared(EventReach.class, EventReach.class, this::byEvents);
        populations.or(events.usedOrLowered());
        rising.or(events.raised());
        for (int i = 0; i < model.dimension(); i++) {
            noteIncrease(i, equations.extraDrift().get(i));
            for (List<Expr> effect : equations.effects()) {
                noteUses(effect.get(i), populations);
                if (!effect.get(i).isZero()) {
                    populations.set(i);
                }
            }
        }
        equations.triggers().forEach(this::noteTrigger);
        BitSet tallies = rising.get(0, model.speciesCount());
        tallies.andNot(populations);
        return tallies.cardinality() < model.speciesCount() ? tallies : new BitSet();
    }

    private EventReach byEvents() {
        BitSet usedOrLowered = new BitSet();
        BitSet raised = new BitSet();
        for (int e = 0; e < model.eventCount(); e++) {
            noteUses(equations.rates().get(e), usedOrLowered);
            for (int i : equations.changedSpecies(e)) {
                (equations.change(e, i) < 0 ? usedOrLowered : raised).set(i);
            }
        }
        return new EventReach(usedOrLowered, raised);
    }

    private void noteTrigger(Trigger trigger) {
        Stream.of(trigger.when(), trigger.rate(), trigger.delay(), trigger.priority())
                .forEach(formula -> noteUses(formula, populations));
        trigger.draws().all().forEach(draw -> {
            noteUses(draw.first(), populations);
            noteUses(draw.second(), populations);
        });
        trigger.set().forEach((i, formula) -> {
            Expr value = trigger.draws().atMeans(formula);
            Variable own = equations.states().get(i);
            if (value instanceof Binary sum
                    && sum.operator() == Operator.ADD
                    && (sum.left().equals(own) || sum.right().equals(own))) {
                noteIncrease(i, sum.left().equals(own) ? sum.right() : sum.left());
            } else if (!value.isZero()) {
                // Being set back to zero, as a yearly count is, does not make a population.
                noteUses(value, populations);
                populations.set(i);
            }
        });
    }

    private void noteIncrease(int species, Expr amount) {
        noteUses(amount, populations);
        if (!amount.isZero()) {
            (neverNegative(amount) ? rising : populations).set(species);
        }
    }

    private static void noteUses(@Nullable Expr formula, BitSet used) {
        if (formula != null) {
            formula.forEachState(used::set);
        }
    }

    private boolean neverNegative(Expr formula) {
        if (formula.isConstant()) {
            return model.evaluate(formula) >= 0;
        }
        if (formula instanceof Unary unary) {
            return switch (unary.function()) {
                case EXP, ABS, SQRT, NOT -> true;
                case FLOOR, CEIL, TANH -> neverNegative(unary.argument());
                default -> false;
            };
        }
        if (formula instanceof Binary binary) {
            return switch (binary.operator()) {
                case ADD, MULTIPLY, DIVIDE, MIN -> neverNegative(binary.left()) && neverNegative(binary.right());
                case MAX -> neverNegative(binary.left()) || neverNegative(binary.right());
                case POWER -> neverNegative(binary.left());
                case SUBTRACT -> false;
                default -> true;
            };
        }
        if (formula instanceof Choice choice) {
            return neverNegative(choice.whenTrue()) && neverNegative(choice.whenFalse());
        }
        Variable variable = (Variable) formula;
        boolean driver = equations.drivers().stream().anyMatch(law -> law.state() == variable.index());
        return variable.kind() == Variable.Kind.TIME || (!driver && model.start()[variable.index()] >= 0);
    }
}
