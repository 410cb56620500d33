package brink.analysis.simulation.internal.report;

import brink.analysis.simulation.internal.run.StateUses;
import brink.base.Symbols;
import brink.model.Definition;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.PatchLayout;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Something that is followed over time: a state variable, or a sum of them.
 *
 * @param key its name in JSON and in settings
 * @param symbol its name in a sentence
 * @param label its name on an axis or in a legend
 */
public record RecordedQuantity(String key, String symbol, String label, Kind kind, Expr formula) {
    /** With more state variables than this, a summary of patches leaves out the single ones. */
    private static final int MOST_LISTED = 24;

    /** What it stands for. */
    public enum Kind {
        /** A species, in all patches together. */
        SPECIES,
        /** A species in one patch. */
        LOCAL,
        /** All stages together. */
        WHOLE,
        /** How many patches hold anything. */
        OCCUPANCY,
        /** A driver, or a parameter that changes. */
        CONDITION
    }

    /** The state variables in order, and then the sums that stages and patches have. */
    public static List<RecordedQuantity> all(Model model) {
        List<RecordedQuantity> all = new ArrayList<>();
        Kind species = model.patches().isPresent() ? Kind.LOCAL : Kind.SPECIES;
        for (Expr.Variable state : model.equations().states()) {
            int i = state.index();
            Kind kind = i < model.speciesCount() ? species : Kind.CONDITION;
            all.add(new RecordedQuantity(state.name(), model.symbol(i), model.label(i), kind, state));
        }
        model.patches().ifPresent(layout -> all.addAll(totals(model, layout)));
        List<Integer> populations = IntStream.of(model.populations()).boxed().toList();
        if (model.has(ModelFeature.STAGE_MATRIX) && model.definition().species().size() > 1) {
            all.add(new RecordedQuantity(
                    "whole population",
                    "the whole population",
                    "Whole population",
                    Kind.WHOLE,
                    StateUses.total(model, populations)));
        }
        model.patches().ifPresent(layout -> all.add(occupancy(model, layout, populations)));
        return all;
    }

    /** The same, but for many patches only what they have together. */
    public static List<RecordedQuantity> summary(Model model) {
        boolean many = model.patches().isPresent() && model.dimension() > MOST_LISTED;
        boolean manyConditions = model.dimension() - model.speciesCount() > MOST_LISTED / 2;
        return all(model).stream()
                .filter(each -> !many || (each.kind != Kind.LOCAL && !(each.kind == Kind.CONDITION && manyConditions)))
                .toList();
    }

    /** What an ensemble must record for these: nothing special if they are just the state. */
    public static List<Expr> formulas(Model model, List<RecordedQuantity> quantities) {
        List<Expr> formulas = quantities.stream().map(RecordedQuantity::formula).toList();
        return formulas.equals(model.equations().states()) ? List.of() : formulas;
    }

    /** Whether it counts individuals or is a density, rather than describing patches or the environment. */
    public boolean isAbundance() {
        return kind != Kind.OCCUPANCY && kind != Kind.CONDITION;
    }

    private static List<RecordedQuantity> totals(Model model, PatchLayout layout) {
        List<RecordedQuantity> totals = new ArrayList<>();
        for (Definition.Species species : model.definition().species()) {
            int local = totals.size();
            String symbol = Symbols.pretty(species.name());
            List<Integer> everywhere = IntStream.range(0, layout.patches().size())
                    .mapToObj(patch -> layout.index(patch, local))
                    .toList();
            totals.add(new RecordedQuantity(
                    species.name(),
                    symbol + " in all patches",
                    (species.label() + " " + symbol).strip() + " in all patches",
                    Kind.SPECIES,
                    StateUses.total(model, everywhere)));
        }
        return totals;
    }

    private static RecordedQuantity occupancy(Model model, PatchLayout layout, List<Integer> populations) {
        List<Expr> occupied = populations.stream()
                .collect(Collectors.groupingBy(layout::patchOf, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(local -> Algebra.apply(Operator.GREATER, StateUses.total(model, local), Algebra.ZERO))
                .toList();
        return new RecordedQuantity(
                "occupied patches",
                "the number of occupied patches",
                "Occupied patches",
                Kind.OCCUPANCY,
                StateUses.sum(occupied));
    }
}
