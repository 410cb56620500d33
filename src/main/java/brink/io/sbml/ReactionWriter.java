package brink.io.sbml;

import brink.io.foreign.SignedVariables;
import brink.model.Definition;
import brink.model.Definition.Term;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Writes a model's events as SBML reactions. */
record ReactionWriter(XmlBuilder xml, Model model, SbmlIds ids, SbmlWriter.Style style) {
    /** SBML lets no species have both reactions and a rate rule, so there the drift is one more reaction. */
    void write(List<Definition.Event> signals) {
        Definition flat = model.expanded();
        if (flat.events().isEmpty() && signals.isEmpty()) {
            return;
        }
        xml.open("listOfReactions");
        for (int e = 0; e < model.eventCount(); e++) {
            reaction(flat.events().get(e), guardedRate(e), false);
        }
        for (Term term : flat.drift()) {
            if (reacts(term.name())) {
                reaction(
                        new Definition.Event("drift of " + term.name(), Map.of(term.name(), 1), term.formula()),
                        ids.parse(term.formula()),
                        true);
            }
        }
        signals.forEach(signal -> reaction(signal, ids.parse(signal.rate()), false));
        xml.close();
    }

    boolean reacts(String name) {
        return SignedVariables.reacts(model, ids.stateIndex(name));
    }

    /** The rate, made zero where the event would take more than there is. */
    private Expr guardedRate(int event) {
        Expr rate = ids.parse(model.expanded().events().get(event).rate());
        for (int i : model.equations().changedSpecies(event)) {
            if (style == SbmlWriter.Style.CURRENT && new CountGuards(model).mayOverdraw(event, i)) {
                Expr taken = Algebra.number(-(double) model.equations().change(event, i));
                Expr count = ids.parse(model.equations().states().get(i).name());
                rate = new Expr.Choice(new Binary(Operator.GREATER_OR_EQUAL, count, taken), rate, Algebra.ZERO);
            }
        }
        return rate;
    }

    private void reaction(Definition.Event event, Expr rate, boolean isDrift) {
        xml.open(
                "reaction",
                "id",
                ids.fresh(event.name(), "reaction"),
                "name",
                event.name(),
                "reversible",
                "" + isDrift);
        if (isDrift) {
            xml.open("annotation").empty("drift", "xmlns", SbmlVocabulary.BRINK).close();
        }
        for (int sign : new int[] {-1, 1}) {
            xml.list(
                    sign < 0 ? "listOfReactants" : "listOfProducts",
                    event.change().entrySet().stream()
                            .filter(step -> Integer.signum(step.getValue()) == sign)
                            .toList(),
                    step -> xml.empty(
                            "speciesReference",
                            "species",
                            ids.of(step.getKey()),
                            "stoichiometry",
                            String.valueOf((long) sign * step.getValue()),
                            "constant",
                            "true"));
        }
        BitSet used = new BitSet();
        Parser.parse(event.rate(), model.equations().scope()).forEachState(used::set);
        xml.list(
                "listOfModifiers",
                used.stream()
                        .filter(i -> i < model.speciesCount())
                        .mapToObj(i -> model.equations().states().get(i).name())
                        .filter(name -> event.change().getOrDefault(name, 0) == 0)
                        .toList(),
                name -> xml.empty("modifierSpeciesReference", "species", ids.of(name)));
        xml.open("kineticLaw");
        new MathWriter(xml).number(rate);
        xml.close().close();
    }
}
