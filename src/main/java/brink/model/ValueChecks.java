package brink.model;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition.Parameter;
import brink.model.Equations.Trigger;
import brink.model.Place.Section;
import brink.model.draw.RandomDraws;
import brink.model.expr.Expr;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The checks that depend on values: those of the parameters whenever one moves, and those of the rates in a run. */
final class ValueChecks {
    private final Definition definition;
    private final Equations equations;
    private final double[] values;

    private ValueChecks(Definition definition, Equations equations, double[] values) {
        this.definition = definition;
        this.equations = equations;
        this.values = values;
    }

    static void check(Definition definition, Equations equations, double[] values, double[] start) {
        ValueChecks checks = new ValueChecks(definition, equations, values);
        checks.parameters();
        checks.starts(start);
        IntStream.range(0, equations.triggers().size()).forEach(checks::trigger);
        equations.driverEquations().check(values);
        equations.matrix().ifPresent(checks::matrix);
    }

    static InputException badRate(Model model, int event, double[] state, double rate) {
        String where = String.join(
                ", ",
                shownStates(model, event)
                        .mapToObj(i ->
                                model.equations().states().get(i).name() + " = " + Numbers.significant(state[i], 6))
                        .toList());
        String problem = rate < 0 && Double.isFinite(rate)
                ? "negative (" + Numbers.significant(rate, 4) + ") at " + where
                        + ". Move the negative term to the opposite event, such as from births to deaths."
                : (Double.isNaN(rate) ? "undefined (NaN)" : "infinite") + " at " + where
                        + ". Guard its formula, for example with if(Y > 0, X/Y, 0).";
        return new InputException("The rate of event " + model.eventName(event) + " is " + problem);
    }

    /** The whole state, or of a large one the first few variables that an event's rate uses. */
    private static IntStream shownStates(Model model, int event) {
        if (model.dimension() <= Model.MOST_STATES_SHOWN
                || model.equations().rates().get(event).isConstant()) {
            return IntStream.range(0, Math.min(model.dimension(), Model.MOST_STATES_SHOWN));
        }
        IntStream.Builder used = IntStream.builder();
        model.equations().rates().get(event).forEachState(used);
        return used.build().distinct().limit(Model.MOST_STATES_SHOWN);
    }

    private void parameters() {
        for (int i = 0; i < definition.parameters().size(); i++) {
            Parameter parameter = definition.parameters().get(i);
            boolean mayBeUndefined = definition.lotkaVolterra() && LotkaVolterra.SHAPE.contains(parameter.name());
            if (!Double.isFinite(parameter.value()) && !mayBeUndefined) {
                throw error(new Place(Section.PARAMETERS, i, "value"), "It must be a finite number.");
            }
            double min = parameter.min() == null ? -Double.MAX_VALUE : parameter.min();
            double max = parameter.max() == null ? Double.MAX_VALUE : parameter.max();
            if (!(min < max) || Double.isInfinite(min) || Double.isInfinite(max)) {
                throw error(new Place(Section.PARAMETERS, i, "min"), "min and max must be finite, and min below max.");
            }
        }
    }

    private void starts(double[] start) {
        for (int i = 0; i < definition.species().size(); i++) {
            Place place = new Place(Section.SPECIES, i, "start");
            if (!Double.isFinite(start[i])) {
                throw error(place, "It must be a finite number.");
            }
            if (start[i] < 0 && isCounted(i)) {
                throw error(place, "A count cannot be negative, and this is " + Numbers.significant(start[i], 6) + ".");
            }
        }
    }

    private boolean isCounted(int species) {
        return equations.matrix().isPresent()
                || IntStream.range(0, equations.rates().size()).anyMatch(e -> equations.change(e, species) != 0);
    }

    private void trigger(int index) {
        Trigger trigger = equations.triggers().get(index);
        notNegative(trigger.rate(), new Place(Section.INTERVENTIONS, index, "rate"));
        notNegative(trigger.delay(), new Place(Section.INTERVENTIONS, index, "delay"));
        namedDraws(trigger.draws(), new Place(Section.INTERVENTIONS, index, "draw"));
        trigger.set()
                .forEach((i, formula) -> draws(
                        trigger.draws(),
                        formula,
                        new Place(
                                Section.INTERVENTIONS,
                                index,
                                "set",
                                equations.states().get(i).name())));
    }

    private void matrix(MatrixStep step) {
        namedDraws(step.draws(), new Place(Section.MATRIX, -1, "draw"));
        int stages = definition.species().size() / definition.patchesWrittenOut();
        boolean someWeight = false;
        for (int y = 0; y < step.years().size(); y++) {
            MatrixStep.Year year = step.years().get(y);
            notNegative(year.weight(), new Place(Section.MATRIX, y, "weight"));
            someWeight |= !year.weight().isConstant() || value(year.weight()) > 0;
            double[] surviving = new double[definition.species().size()];
            for (MatrixStep.Entry entry : year.survival()) {
                entry(step, entry, new Place(Section.MATRIX, y, "survival"), stages);
                surviving[entry.from()] += entry.value().isConstant() ? value(entry.value()) : 0;
            }
            for (MatrixStep.Entry entry : year.births()) {
                entry(step, entry, new Place(Section.MATRIX, y, year.combined() ? "projection" : "births"), stages);
            }
            for (int from = 0; from < surviving.length; from++) {
                if (surviving[from] > 1 + MatrixStep.ROUNDING) {
                    throw error(
                            new Place(Section.MATRIX, y, "survival", "column " + (from % stages + 1)),
                            MatrixStep.survivalOverOne(
                                    equations.states().get(from).name(), surviving[from]));
                }
            }
        }
        if (!someWeight) {
            throw error(new Place(Section.MATRIX, 0, "weight"), "At least one year needs a weight above 0.");
        }
    }

    private void entry(MatrixStep step, MatrixStep.Entry entry, Place grid, int stages) {
        Place place = grid.withKey(Place.entryKey(entry.to() % stages, entry.from() % stages));
        notNegative(entry.value(), place);
        draws(step.draws(), entry.value(), place);
    }

    private void namedDraws(RandomDraws draws, Place place) {
        draws.named().forEach((name, formula) -> draws(draws, formula, place.withKey(name)));
    }

    private void draws(RandomDraws draws, Expr formula, Place place) {
        if (!draws.isEmpty()) {
            draws.objection(formula, values).ifPresent(reason -> {
                throw error(place, reason);
            });
        }
    }

    private void notNegative(@Nullable Expr formula, Place place) {
        if (formula != null && formula.isConstant()) {
            double value = value(formula);
            if (!Double.isFinite(value)) {
                throw error(place, "It must be a finite number.");
            }
            if (value < 0) {
                throw error(place, "It cannot be negative, and it is " + Numbers.significant(value, 6) + ".");
            }
        }
    }

    private double value(Expr constant) {
        return constant.evaluate(new double[0], values, 0);
    }

    private ModelException error(Place place, String reason) {
        return new ModelException(definition, place, reason, null);
    }
}
