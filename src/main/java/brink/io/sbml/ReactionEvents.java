package brink.io.sbml;

import brink.base.InputException;
import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.model.Definition.Event;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** Turns a reaction into the events that it stands for. */
final class ReactionEvents {
    private ReactionEvents() {}

    /** One event, or two where a reversible reaction's law is a difference, or none where it changes nothing. */
    static List<Event> events(Reaction reaction, SbmlQuantities quantities, Expr size, List<String> notes) {
        Map<String, Integer> change = change(reaction, quantities);
        String name = reaction.isSetName() ? reaction.getName() : reaction.getId();
        if (change.isEmpty()) {
            notes.add("The reaction \"" + name + "\" changes no species, and was left out.");
            return List.of();
        }
        Expr law = Formulas.bounded(quantities.law(reaction));
        RateDifference parts = RateDifference.byTerms(law);
        if (!reaction.getReversible() || !Formulas.fits(parts.backward()) || !parts.undoes(change)) {
            return List.of(new Event(name, change, Formulas.print(Algebra.multiply(law, size))));
        }
        notes.add("The reversible reaction \"" + name
                + "\" became two events, one for each side of its law's minus sign.");
        return parts.times(size).events(name, change);
    }

    static Map<String, Integer> change(Reaction reaction, SbmlQuantities quantities) {
        if (isFast(reaction)) {
            throw SbmlVocabulary.unsupported("Fast reactions");
        }
        Map<String, Double> net = new LinkedHashMap<>();
        reaction.getListOfReactants().forEach(reference -> add(net, reference, -1, quantities));
        reaction.getListOfProducts().forEach(reference -> add(net, reference, 1, quantities));
        Map<String, Integer> change = new LinkedHashMap<>();
        net.forEach((species, step) -> {
            if (step != step.intValue()) {
                throw SbmlVocabulary.unsupported("It changes " + species + " by " + Numbers.significant(step, 6)
                        + ". Stoichiometries that are not whole numbers");
            }
            if (step != 0) {
                change.put(species, step.intValue());
            }
        });
        return change;
    }

    @SuppressWarnings("deprecation") // Level 3 dropped stoichiometryMath, but Level 2 files have it.
    static double stoichiometry(SpeciesReference reference) {
        if (reference.isSetStoichiometryMath()) {
            ASTNode formula = reference.getStoichiometryMath().getMath();
            if (formula == null || !formula.isNumber()) {
                throw SbmlVocabulary.unsupported("Stoichiometries given by a formula (<stoichiometryMath>)");
            }
            return formula.isInteger() ? formula.getInteger() : formula.getReal();
        }
        if (!reference.isSetStoichiometry() && reference.getLevel() > 2) {
            throw new InputException("The stoichiometry of \"" + reference.getSpecies() + "\" is not given.");
        }
        return reference.getStoichiometry();
    }

    @SuppressWarnings("deprecation") // Level 3 Version 2 dropped the attribute, but older files have it.
    private static boolean isFast(Reaction reaction) {
        return reaction.isSetFast() && reaction.getFast();
    }

    private static void add(Map<String, Double> net, SpeciesReference reference, int sign, SbmlQuantities quantities) {
        if (!(quantities.target(reference.getSpecies()) instanceof Species species)) {
            throw new InputException("\"" + reference.getSpecies() + "\" is not a species.");
        }
        if (species.getBoundaryCondition()) {
            return;
        }
        if (species.getConstant() || quantities.rule(species) != null) {
            throw new InputException("It changes \"" + species.getId() + "\", which is constant or follows a rule.");
        }
        net.merge(quantities.name(species.getId()), sign * stoichiometry(reference), Double::sum);
    }
}
