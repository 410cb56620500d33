package brink.io.sbml;

import brink.io.foreign.SystemSizeNeededException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Unit;
import org.sbml.jsbml.UnitDefinition;

/** The two units that matter to Brink: whether amounts are individuals, and what time is called. */
final class SbmlUnits {
    static final Map<String, Double> SECONDS = Map.of(
            "second",
            1.0,
            "minute",
            60.0,
            "hour",
            3600.0,
            "day",
            86_400.0,
            "week",
            604_800.0,
            "month",
            2_629_800.0,
            "year",
            31_557_600.0);

    private SbmlUnits() {}

    /** Throws {@link SystemSizeNeededException} unless every species that reacts is counted in individuals. */
    static void requireCounts(Model model, List<String> notes) {
        for (Species species : model.getListOfSpecies()) {
            boolean reacts = !species.getBoundaryCondition()
                    && model.getListOfReactions().stream()
                            .anyMatch(reaction -> reaction.hasReactant(species) || reaction.hasProduct(species));
            if (reacts) {
                requireCount(model, species, notes);
            }
        }
    }

    /** The name of the unit of time, or nothing. */
    static String time(Model model) {
        String id = model.getLevel() < 3 ? "time" : model.getTimeUnits();
        double seconds =
                id.equals("second") ? 1 : multiple(model, id, Unit.Kind.SECOND).orElse(Double.NaN);
        return SECONDS.entrySet().stream()
                .filter(unit -> Math.abs(seconds / unit.getValue() - 1) < 1e-3)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    private static void requireCount(Model model, Species species, List<String> notes) {
        String unit = species.isSetSubstanceUnits()
                ? species.getSubstanceUnits()
                : model.getLevel() < 3 ? "substance" : model.getSubstanceUnits();
        boolean items =
                unit.equals("item") || multiple(model, unit, Unit.Kind.ITEM).orElse(0.0) == 1;
        boolean unstated = unit.isEmpty()
                || unit.equals("dimensionless")
                || (unit.equals("substance") && defined(model, unit).isEmpty());
        String subject = "The species \"" + species.getId() + "\" ";
        if (!items && !unstated) {
            String kind = defined(model, unit)
                    .filter(definition -> definition.getUnitCount() == 1 && unit.equals("substance"))
                    .map(definition -> definition.getUnit(0).getKind().name().toLowerCase(Locale.ROOT))
                    .orElse(unit);
            throw new SystemSizeNeededException(subject + "is measured in units of " + kind + ".");
        }
        if (!items && (!species.getHasOnlySubstanceUnits() || species.isSetInitialConcentration())) {
            throw new SystemSizeNeededException(subject + "is given as a density.");
        }
        double volume = species.isSetInitialConcentration() && species.getCompartmentInstance() != null
                ? SbmlQuantities.value(species.getCompartmentInstance())
                : 1;
        double amount = species.isSetValue() ? species.getValue() * volume : 0;
        if (Math.abs(amount - Math.rint(amount)) > 1e-9 * Math.abs(amount)) {
            throw new SystemSizeNeededException(subject + "does not start at a whole number.");
        }
        if (!items) {
            notes.add("The file gives its amounts no unit, so they were read as counts of individuals.");
        }
    }

    /** How many of a base unit a defined unit is. */
    private static Optional<Double> multiple(Model model, String id, Unit.Kind kind) {
        return defined(model, id)
                .filter(definition -> definition.getUnitCount() == 1)
                .map(definition -> definition.getUnit(0))
                .filter(unit -> unit.getKind() == kind && unit.getExponent() == 1)
                .map(unit -> unit.getMultiplier() * Math.pow(10, unit.getScale()));
    }

    /** Unlike JSBML's own look-up, this does not find Level 2's defaults. */
    private static Optional<UnitDefinition> defined(Model model, String id) {
        return model.getListOfUnitDefinitions().stream()
                .filter(definition -> definition.getId().equals(id))
                .findFirst();
    }
}
