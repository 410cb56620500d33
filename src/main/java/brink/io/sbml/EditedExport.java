package brink.io.sbml;

import brink.base.InputException;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Gives an export that another program has edited what only Brink's annotation holds, as far as that still fits. */
final class EditedExport {
    private final List<String> kept = new ArrayList<>(List.of("slider ranges"));
    private final List<String> lost = new ArrayList<>();
    private Model model;

    private EditedExport(Model model) {
        this.model = model;
    }

    static Model merge(Definition found, Model original, List<String> notes) {
        Definition old = original.expanded();
        EditedExport merged = new EditedExport(Model.of(withRangesAndUnits(found, old)));
        merged.restore("noise", !old.noise().isEmpty(), now -> now.withNoise(old.noise()));
        Set<String> drivers =
                old.environment().stream().map(Definition.Driver::name).collect(Collectors.toSet());
        merged.restore(
                "drivers",
                !drivers.isEmpty(),
                now -> now.toBuilder()
                        .derived(now.derived().stream()
                                .filter(term -> !drivers.contains(term.name()))
                                .toList())
                        .environment(old.environment())
                        .build());
        Definition.Loss loss = loss(original);
        merged.restore("loss condition", !loss.equals(Definition.Loss.DEFAULT), now -> now.withLoss(loss));
        List<Definition.Scenario> scenarios = original.definition().scenarios();
        merged.restore("scenarios", !scenarios.isEmpty(), now -> now.withScenarios(scenarios));
        merged.lost.addAll(List.of("comments", "view settings", "any census"));
        notes.add("The SBML has been edited since Brink wrote it, so the model was read from the SBML itself. Kept: "
                + String.join(", ", merged.kept) + ". Not kept: " + String.join(", ", merged.lost) + ".");
        return merged.model;
    }

    /** The species that signal random times are always at 0, and must not count as lost. */
    private static Definition.Loss loss(Model original) {
        Definition.Loss loss = original.expanded().loss();
        if (!loss.when().isBlank() || original.equations().triggers().stream().allMatch(each -> each.rate() == null)) {
            return loss;
        }
        List<String> gone = Arrays.stream(original.populations())
                .mapToObj(i -> original.speciesNames().get(i) + " <= 0")
                .toList();
        return loss.withWhen(gone.size() == 1 ? gone.get(0) : "or(" + String.join(", ", gone) + ")");
    }

    private void restore(String what, boolean present, UnaryOperator<Definition> change) {
        if (present) {
            try {
                model = Model.of(change.apply(model.definition()));
                kept.add(what);
            } catch (InputException e) {
                lost.add(what + " (no longer fitting the model)");
            }
        }
    }

    private static Definition withRangesAndUnits(Definition found, Definition old) {
        List<Parameter> parameters = found.parameters().stream()
                .map(parameter -> old.parameters().stream()
                        .filter(each -> each.name().equals(parameter.name()))
                        .map(each -> each.withValue(parameter.value()))
                        .findFirst()
                        .orElse(parameter))
                .toList();
        String size = old.header().systemSize();
        Definition.Header header = new Definition.Header(
                found.header().name(),
                found.header().about(),
                found.header().timeUnit().isEmpty()
                        ? old.header().timeUnit()
                        : found.header().timeUnit(),
                parameters.stream().anyMatch(each -> each.name().equals(size)) ? size : "");
        return found.withHeader(header).withParameters(parameters);
    }
}
