package brink.io.sbml;

import brink.base.InputException;
import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.io.foreign.Names;
import brink.io.sbml.SbmlQuantities.Role;
import brink.io.sbml.XmlScreening.Screened;
import brink.model.Definition;
import brink.model.Definition.Intervention;
import brink.model.Definition.Parameter;
import brink.model.Definition.Term;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.NamedSBase;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Symbol;

/** Builds a definition from an SBML model. */
final class SbmlTranslation {
    private final Model model;
    private final List<String> notes;
    private final Names pool;
    private final String sizeName;
    private final Expr size;
    private final SbmlQuantities quantities;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Term> derived = new ArrayList<>();
    private final List<Definition.Species> species = new ArrayList<>();
    private final List<Definition.Event> events = new ArrayList<>();
    private final List<Term> drift = new ArrayList<>();
    private final List<Intervention> interventions = new ArrayList<>();

    private SbmlTranslation(
            Model model, Screened file, boolean scaled, Map<String, String> preferred, List<String> notes) {
        this.model = model;
        this.notes = notes;
        pool = new Names(file.xml().contains(SbmlVocabulary.SYMBOLS + "time") ? List.of("t") : List.of());
        List<String> ids = SbmlQuantities.all(model).stream()
                .map(symbol -> preferred.getOrDefault(symbol.getId(), symbol.getId()))
                .toList();
        sizeName = scaled ? pool.claim(new Names(ids).claim("Omega")) : "";
        size = scaled ? Formulas.name(sizeName) : Algebra.ONE;
        quantities = new SbmlQuantities(model, size, pool, preferred);
    }

    /**
     * Translates a model, or says what in it cannot be translated.
     *
     * @param size individuals per unit of amount, or empty to take amounts as counts
     * @param preferred names to use in place of some ids
     * @param notes receives what was assumed
     */
    static Definition of(
            Model model, Screened file, OptionalDouble size, Map<String, String> preferred, List<String> notes) {
        return new SbmlTranslation(model, file, size.isPresent(), preferred, notes).translate(file, size);
    }

    private Definition translate(Screened file, OptionalDouble systemSize) {
        List<Parameter> locals = locals();
        for (Reaction reaction : model.getListOfReactions()) {
            within(reaction, () -> reaction(reaction, file.driftReactions().contains(reaction.getId())));
        }
        EventReader reader = new EventReader(quantities, notes);
        model.getListOfEvents()
                .forEach(event -> within(event, () -> reader.read(event).ifPresent(interventions::add)));
        SbmlQuantities.all(model).forEach(symbol -> within(symbol, () -> variable(symbol)));
        // Before any parameter is judged unused.
        SbmlQuantities.all(model).stream()
                .filter(this::isChangingParameter)
                .forEach(symbol -> within(symbol, () -> quantities.start(symbol)));
        SbmlQuantities.all(model).forEach(this::parameter);
        parameters.addAll(locals);
        systemSize.ifPresent(value -> {
            parameters.add(
                    new Parameter(sizeName, value, null, null, "System size: individuals in one unit of amount"));
            notes.add("Amounts were multiplied by the system size " + sizeName + " = " + Numbers.exact(value) + ".");
        });
        Definition.Header header = new Definition.Header(
                model.isSetName() ? model.getName() : model.getId(), file.about(), SbmlUnits.time(model), sizeName);
        return Definition.builder()
                .header(header)
                .parameters(parameters)
                .derived(derived)
                .species(species)
                .events(events)
                .drift(drift)
                .interventions(interventions)
                .build();
    }

    /** A local parameter keeps its id unless something else has it too. */
    private List<Parameter> locals() {
        List<Reaction> reactions = model.getListOfReactions().stream()
                .filter(Reaction::isSetKineticLaw)
                .toList();
        Map<String, Long> uses = reactions.stream()
                .flatMap(reaction -> reaction.getKineticLaw().getListOfLocalParameters().stream())
                .map(LocalParameter::getId)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        List<Parameter> locals = new ArrayList<>();
        for (Reaction reaction : reactions) {
            for (LocalParameter local : reaction.getKineticLaw().getListOfLocalParameters()) {
                String id = local.getId();
                boolean shared = uses.getOrDefault(id, 0L) > 1 || model.findSymbol(id) != null;
                String name = pool.claim(shared ? reaction.getId() + "_" + id : ReadableNames.of(local));
                if (!local.isSetValue()) {
                    throw new InputException("The local parameter \"" + id + "\" of the reaction \"" + reaction.getId()
                            + "\" has no value.");
                }
                quantities.declareLocal(reaction, local, name);
                locals.add(new Parameter(name, local.getValue(), null, null, label(local)));
            }
        }
        return locals;
    }

    private void reaction(Reaction reaction, boolean isDrift) {
        if (!isDrift) {
            events.addAll(ReactionEvents.events(reaction, quantities, size, notes));
            return;
        }
        Expr rate = Algebra.multiply(quantities.law(reaction), size);
        ReactionEvents.change(reaction, quantities)
                .forEach((name, step) ->
                        drift.add(new Term(name, Formulas.print(Algebra.multiply(Algebra.number(step), rate)))));
    }

    private void variable(Symbol symbol) {
        String name = quantities.name(symbol.getId());
        ExplicitRule rule = quantities.rule(symbol);
        if (!name.equals(symbol.getId()) && symbol.getId().equals("t")) {
            notes.add("\"t\" was renamed " + name + ", since t is the time.");
        }
        if (rule != null && rule.isAssignment()) {
            derived.add(new Term(name, Formulas.print(quantities.read(rule.getMath()))));
        } else if (quantities.role(symbol) == Role.COMPUTED_ONCE) {
            derived.add(new Term(name, Formulas.print(quantities.start(symbol))));
        } else if (quantities.role(symbol) == Role.STATE) {
            if (!isChangingParameter(symbol)) {
                species.add(new Definition.Species(name, Formulas.print(quantities.start(symbol)), label(symbol)));
            }
            if (!hasSpecies()) {
                notes.add("The file has no species that changes, so the " + symbol.getElementName() + " " + name
                        + " is listed as one.");
            }
            if (rule != null && quantities.isDiluted(symbol)) {
                throw SbmlVocabulary.unsupported("Rate rules for a concentration in a compartment of changing size");
            }
            if (rule != null) {
                drift.add(quantities.term(symbol, quantities.read(rule.getMath())));
            }
        }
    }

    private boolean isChangingParameter(Symbol symbol) {
        return quantities.role(symbol) == Role.STATE && !(symbol instanceof Species) && hasSpecies();
    }

    /** A model needs a species, so without one the parameters that change stand in. */
    private boolean hasSpecies() {
        return model.getListOfSpecies().stream().anyMatch(each -> quantities.role(each) == Role.STATE);
    }

    private void parameter(Symbol symbol) {
        if (isChangingParameter(symbol)) {
            String name = quantities.name(symbol.getId());
            if (!(quantities.start(symbol) instanceof Expr.Constant)) {
                notes.add("The first value of " + name + " was worked out from its initial assignment, and will not"
                        + " follow the other parameters.");
            }
            parameters.add(new Parameter(name, quantities.firstValue(symbol), null, null, label(symbol)));
            return;
        }
        boolean wanted = quantities.isUsed(symbol) || (symbol.isSetValue() && !(symbol instanceof Compartment));
        if (quantities.role(symbol) != Role.PARAMETER || !wanted) {
            return;
        }
        String name = quantities.name(symbol.getId());
        if (symbol instanceof Compartment && !symbol.isSetValue()) {
            notes.add("The compartment " + name + " has no size, so it was given the size 1.");
        }
        parameters.add(new Parameter(name, SbmlQuantities.value(symbol), null, null, label(symbol)));
    }

    private static String label(NamedSBase named) {
        return named.getName().equals(ReadableNames.of(named)) ? "" : named.getName();
    }

    private static void within(NamedSBase owner, Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            throw new InputException(
                    "In the " + owner.getElementName() + " \"" + owner.getId() + "\": " + e.getMessage(), e);
        }
    }
}
