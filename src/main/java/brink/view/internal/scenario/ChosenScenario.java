package brink.view.internal.scenario;

import brink.base.InputException;
import brink.base.RecentValues;
import brink.model.Definition.Scenario;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The scenario that a workspace is looking at. The views show it, and the sliders change it. */
public final class ChosenScenario {
    /** The view setting that names it. Like the open tab, it is no reason to save. */
    public static final String KEY = "window.scenario";

    private static final RecentValues<Map.Entry<Model, String>, Model> APPLIED = new RecentValues<>(4);

    private ChosenScenario() {}

    /** Empty for the model as written, or if the scenario has since gone. */
    public static Optional<Scenario> in(Document document) {
        String name = document.settings().values().get(KEY);
        return name == null
                ? Optional.empty()
                : document.model().definition().scenarios().stream()
                        .filter(scenario -> scenario.name().equals(name))
                        .findFirst();
    }

    /** Its name, or an empty one. */
    public static String nameIn(Document document) {
        return in(document).map(Scenario::name).orElse("");
    }

    /** Looks at a scenario or, given an empty name, at the model as written. */
    public static Document choose(Document document, String name) {
        return document.withSettings(
                name.isEmpty()
                        ? document.settings().without(KEY)
                        : document.settings().with(KEY, name));
    }

    /** The model in force. Throws if the scenario gives it values that it cannot have. */
    public static Model model(Document document) {
        String name = nameIn(document);
        return name.isEmpty()
                ? document.model()
                : APPLIED.get(
                        Map.entry(document.model(), name), key -> key.getKey().inScenario(name));
    }

    /** The same, or the model as written if the scenario is at fault: for laying out controls, never for results. */
    public static Model modelOrWritten(Document document) {
        try {
            return model(document);
        } catch (InputException e) {
            return document.model();
        }
    }

    /** The workspace as if the scenario were its whole model. */
    public static Document applied(Document document) {
        return in(document).isEmpty() ? document : choose(document, "").withModel(model(document));
    }

    /** Makes a change of values, starts or view settings, which goes into the scenario if one is chosen. */
    public static Document edit(Document document, UnaryOperator<Document> change) {
        Scenario scenario = in(document).orElse(null);
        if (scenario == null) {
            return change.apply(document);
        }
        Model before = model(document);
        Document after = change.apply(applied(document));
        Document edited = choose(document.withSettings(after.settings()), scenario.name());
        if (after.model().equals(before)) {
            return edited;
        }
        Model written = document.model();
        ValueChanges changes = ValueChanges.between(before, after.model());
        // The Lotka–Volterra parameters move each other, so their order matters and is worked out afresh.
        List<Term> set = after.model().definition().lotkaVolterra()
                ? ValueChanges.values(written, after.model())
                : ValueChanges.asMultiples(merged(scenario.set(), changes.set(), written), written);
        return ScenarioList.replace(
                edited,
                scenario.name(),
                new Scenario(
                        scenario.name(), set, merged(scenario.start(), changes.start(), written), scenario.without()));
    }

    public static Document editModel(Document document, UnaryOperator<Model> change) {
        return edit(document, inForce -> inForce.withModel(change.apply(inForce.model())));
    }

    /** The formulas that were not touched stay as they are written. */
    private static List<Term> merged(List<Term> old, List<Term> changed, Model model) {
        List<Term> terms = new ArrayList<>(old);
        for (Term term : changed) {
            List<String> overruled = ValueChanges.copies(model, term.name());
            terms.removeIf(kept -> overruled.contains(kept.name()));
            terms.replaceAll(kept -> kept.name().equals(term.name()) ? term : kept);
            if (!terms.contains(term)) {
                terms.add(term);
            }
        }
        return terms;
    }
}
