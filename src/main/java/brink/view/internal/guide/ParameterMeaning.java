package brink.view.internal.guide;

import brink.base.Symbols;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A few words to stand beside a parameter's symbol. */
public final class ParameterMeaning {
    private static final int PLACES_NAMED = 2;

    private ParameterMeaning() {}

    /** The first clause of what the model says about it or, if it says nothing, where the model uses it. */
    public static String of(Model model, Parameter parameter) {
        if (model.definition().lotkaVolterra()) {
            String first = model.symbol(0);
            String second = model.symbol(1);
            String scaled = Map.of(
                            "alpha", "Harm of " + second + " to " + first,
                            "beta", "Harm of " + first + " to " + second,
                            "k1", "Speed of return of " + first,
                            "k2", "Speed of return of " + second,
                            "K1", first + " at the joint equilibrium",
                            "K2", second + " at the joint equilibrium",
                            "K", "Their mean, which scales both")
                    .get(parameter.name());
            if (scaled != null) {
                return scaled;
            }
        }
        return parameter.about().isBlank()
                ? uses(model.definition(), parameter.name())
                : firstClause(parameter.about());
    }

    public static String firstClause(String about) {
        return about.strip().split("; |(?<=\\p{L}{4}|\\))\\.( (?=\\p{Lu})|$)", 2)[0];
    }

    private static String uses(Definition definition, String name) {
        Map<String, String> formulas = new LinkedHashMap<>();
        for (Definition.Event event : definition.events()) {
            String called = event.name().isBlank() ? "an event" : event.name();
            formulas.merge(called, event.rate(), (a, b) -> a + " " + b);
        }
        definition.derived().forEach(term -> formulas.put(Symbols.pretty(term.name()), term.formula()));
        definition
                .drift()
                .forEach(term -> formulas.put("the growth of " + Symbols.pretty(term.name()), term.formula()));
        definition.noise().forEach(noise -> formulas.merge("the noise", text(noise.effect()), (a, b) -> a + " " + b));
        definition
                .interventions()
                .forEach(act -> formulas.put(
                        act.name().isBlank() ? "an intervention" : act.name(),
                        String.join(
                                " ",
                                act.at(),
                                act.every(),
                                act.when(),
                                act.rate(),
                                text(act.set()),
                                text(act.draw()))));
        definition
                .environment()
                .forEach(driver ->
                        formulas.put(driver.name(), String.join(" ", driver.mean(), driver.sd(), driver.memory())));
        definition
                .species()
                .forEach(species -> formulas.put("the start of " + Symbols.pretty(species.name()), species.start()));
        formulas.put("the loss", definition.loss().when());
        Pattern mention = Pattern.compile("(?<![\\p{L}0-9_.])" + Pattern.quote(name) + "(?![\\p{L}0-9_])");
        List<String> places = formulas.entrySet().stream()
                .filter(entry -> mention.matcher(entry.getValue()).find())
                .map(Map.Entry::getKey)
                .toList();
        if (places.isEmpty()) {
            return definition.matrix() == null ? "" : "Acts on the stage matrix";
        }
        return "Acts on "
                + (places.size() <= PLACES_NAMED
                        ? String.join(" and ", places)
                        : places.get(0) + " and " + (places.size() - 1) + " more");
    }

    private static String text(List<Definition.Term> terms) {
        return String.join(" ", terms.stream().map(Definition.Term::formula).toList());
    }
}
