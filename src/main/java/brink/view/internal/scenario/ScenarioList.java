package brink.view.internal.scenario;

import brink.base.InputException;
import brink.figure.internal.LayerStyles;
import brink.model.Definition;
import brink.model.Definition.Scenario;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.Model;
import brink.model.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds, renames and removes a workspace's scenarios. */
public final class ScenarioList {
    private ScenarioList() {}

    /**
     * What keeping the sliders would make, with no name yet.
     *
     * @param baseline the workspace before they were moved, with the same equations and the same scenario chosen
     */
    public static Scenario proposal(Document document, Document baseline) {
        return ChosenScenario.in(document).map(chosen -> named(chosen, "")).orElseGet(() -> {
            ValueChanges changes = ValueChanges.between(baseline.model(), document.model());
            return new Scenario(
                    "", ValueChanges.asMultiples(changes.set(), baseline.model()), changes.start(), List.of());
        });
    }

    /**
     * Adds a scenario and chooses it. What the sliders had changed goes back to the baseline, except for those
     * differences of the {@link #proposal} that the scenario leaves out.
     */
    public static Document keep(Document document, Document baseline, Scenario kept) {
        requireNew(document, kept.name());
        Scenario proposed = proposal(document, baseline);
        Document restored = ChosenScenario.in(baseline)
                .map(was -> replace(document, was.name(), was))
                .orElseGet(() -> {
                    Model staying = new ValueChanges(
                                    others(proposed.set(), kept.set()), others(proposed.start(), kept.start()))
                            .applyTo(baseline.model());
                    return document.withModel(withValuesOf(staying, document.model()));
                });
        Document added = with(
                restored,
                Stream.concat(restored.model().definition().scenarios().stream(), Stream.of(kept))
                        .toList());
        return checked(ChosenScenario.choose(added, kept.name()));
    }

    public static Document rename(Document document, String name, String newName) {
        if (newName.equals(name)) {
            return document;
        }
        requireNew(document, newName);
        Document renamed = with(
                inFigure(document, Map.of(name, newName)),
                document.model().definition().scenarios().stream()
                        .map(old -> old.name().equals(name) ? named(old, newName) : old)
                        .toList());
        return ChosenScenario.nameIn(document).equals(name) ? ChosenScenario.choose(renamed, newName) : renamed;
    }

    /** The workspace with its figure following renamed scenarios: the panels that show them, and the edits of their curves. */
    public static Document inFigure(Document document, Map<String, String> renamings) {
        Map<String, String> values = new HashMap<>();
        document.settings().values().forEach((key, text) -> {
            String moved = key;
            for (Map.Entry<String, String> name :
                    key.startsWith("style.") ? renamings.entrySet() : Set.<Map.Entry<String, String>>of()) {
                moved = moved.replace(layerOf(name.getKey()), layerOf(name.getValue()));
            }
            values.put(
                    moved,
                    key.startsWith("style.") && key.endsWith(".scenario") ? renamings.getOrDefault(text, text) : text);
        });
        return document.withSettings(new Settings(values));
    }

    private static String layerOf(String scenario) {
        return "." + LayerStyles.scenario(1, scenario, false).id() + ".";
    }

    public static Document remove(Document document, String name) {
        Document rest = with(
                document,
                document.model().definition().scenarios().stream()
                        .filter(old -> !old.name().equals(name))
                        .toList());
        return ChosenScenario.choose(rest, ChosenScenario.nameIn(rest));
    }

    static Document replace(Document document, String name, Scenario scenario) {
        return with(
                document,
                document.model().definition().scenarios().stream()
                        .map(old -> old.name().equals(name) ? scenario : old)
                        .toList());
    }

    /** The later model's names, ranges, loss and scenarios, with the earlier one's numbers and starting formulas. */
    private static Model withValuesOf(Model earlier, Model later) {
        Definition was = earlier.definition();
        Definition now = later.definition();
        return Model.of(now.toBuilder()
                .parameters(IntStream.range(0, now.parameters().size())
                        .mapToObj(i -> now.parameters()
                                .get(i)
                                .withValue(was.parameters().get(i).value()))
                        .toList())
                .species(IntStream.range(0, now.species().size())
                        .mapToObj(i -> new Species(
                                now.species().get(i).name(),
                                was.species().get(i).start(),
                                now.species().get(i).label()))
                        .toList())
                .patches(was.patches())
                .build());
    }

    private static Document checked(Document document) {
        Model unused = ChosenScenario.model(document);
        return document;
    }

    private static List<Term> others(List<Term> all, List<Term> taken) {
        return all.stream().filter(term -> !taken.contains(term)).toList();
    }

    private static Scenario named(Scenario scenario, String name) {
        return new Scenario(name, scenario.set(), scenario.start(), scenario.without());
    }

    private static Document with(Document document, List<Scenario> scenarios) {
        return document.withModel(Model.of(document.model().definition().withScenarios(scenarios)));
    }

    private static void requireNew(Document document, String name) {
        if (name.isBlank()) {
            throw new InputException("Give the scenario a name.");
        }
        if (document.model().scenarioNames().contains(name)) {
            throw new InputException("There is already a scenario called “" + name + "”.");
        }
    }
}
