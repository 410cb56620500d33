package brink.view.internal.scenario;

import brink.base.Numbers;
import brink.model.Definition.Parameter;
import brink.model.Definition.Scenario;
import brink.model.Definition.Term;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.Patches;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fewest values and starts that turn one model into another with the same equations. */
public record ValueChanges(List<Term> set, List<Term> start) {
    private static final double ROUNDING = 1e-13;

    public static ValueChanges between(Model from, Model to) {
        List<Term> set = values(from, to);
        // A start may be a formula of the parameters, and so have moved with them.
        Map<String, Double> starts = new LinkedHashMap<>();
        double[] wanted = to.start();
        double[] before = from.start();
        List<String> names = to.speciesNames();
        double[] reached =
                set.isEmpty() || from.expanded().species().equals(to.expanded().species())
                        ? before
                        : new ValueChanges(set, List.of()).applyTo(from).start();
        for (int i = 0; i < to.speciesCount(); i++) {
            boolean rewritten = !from.expanded()
                    .species()
                    .get(i)
                    .start()
                    .equals(to.expanded().species().get(i).start());
            if (rewritten && !isClose(reached[i], wanted[i])) {
                starts.put(names.get(i), wanted[i]);
            }
        }
        Map<String, Double> all = new HashMap<>();
        IntStream.range(0, to.speciesCount()).forEach(i -> all.put(names.get(i), wanted[i]));
        return new ValueChanges(
                set,
                terms(
                        starts,
                        all,
                        to,
                        to.definition().species().stream()
                                .map(species -> species.name())
                                .toList()));
    }

    /** The parameters alone, in the order in which to set them. */
    public static List<Term> values(Model from, Model to) {
        if (to.definition().lotkaVolterra()) {
            return familyValues(from, to);
        }
        Map<String, Double> before = byName(from);
        Map<String, Double> all = byName(to);
        Map<String, Double> changed = new LinkedHashMap<>(all);
        Patches patches = from.definition().patches();
        changed.entrySet()
                .removeIf(entry ->
                        before.containsKey(entry.getKey()) && isClose(before.get(entry.getKey()), entry.getValue()));
        return terms(
                changed,
                all,
                to,
                patches == null
                        ? List.of()
                        : Stream.concat(
                                        patches.values().keySet().stream(),
                                        from.definition().parameters().stream().map(Parameter::name))
                                .distinct()
                                .toList());
    }

    public boolean isEmpty() {
        return set.isEmpty() && start.isEmpty();
    }

    /** The model with these changes, and with its own scenarios. */
    public Model applyTo(Model model) {
        if (isEmpty()) {
            return model;
        }
        Model changed = Model.of(
                        model.definition().withScenarios(List.of(new Scenario("changes", set, start, List.of()))))
                .inScenario("changes");
        return Model.of(changed.definition().withScenarios(model.definition().scenarios()));
    }

    /** Writes values for every patch as one multiple of the written ones, such as "1.5*K", where they are that. */
    static List<Term> asMultiples(List<Term> set, Model written) {
        Patches patches = written.definition().patches();
        List<Term> terms = new ArrayList<>(set);
        Map<String, String> formulas = new HashMap<>();
        set.forEach(term -> formulas.put(term.name(), term.formula()));
        Map<String, Double> values = byName(written);
        for (String plain :
                patches == null ? Set.<String>of() : patches.values().keySet()) {
            List<String> copies = copies(written, plain);
            if (!formulas.keySet().containsAll(copies) || written.value(plain) == 0) {
                continue;
            }
            double[] wanted = copies.stream()
                    .mapToDouble(name -> written.evaluate(written.parse(formulas.getOrDefault(name, name))))
                    .toArray();
            double ratio = new BigDecimal(
                            DoubleStream.of(wanted).average().orElseThrow() / written.value(plain), new MathContext(12))
                    .doubleValue();
            if (IntStream.range(0, wanted.length)
                    .allMatch(p -> Math.abs(wanted[p] - ratio * values.getOrDefault(copies.get(p), 0.0))
                            <= 1e-10 * Math.abs(wanted[p]))) {
                terms.removeIf(term -> term.name().equals(plain) || copies.contains(term.name()));
                terms.add(new Term(plain, Numbers.exact(ratio) + "*" + plain));
            }
        }
        return terms;
    }

    /** α and the rest come first, since each of them accounts for several coefficients. */
    private static List<Term> familyValues(Model from, Model to) {
        List<String> names = new ArrayList<>(LotkaVolterra.SHAPE);
        if (isClose(to.value("K1") / to.value("K2"), from.value("K1") / from.value("K2"))) {
            names.remove("K");
            names.add(names.indexOf("K1"), "K");
        }
        to.parameters().stream()
                .map(Parameter::name)
                .filter(name -> !LotkaVolterra.SHAPE.contains(name))
                .forEach(names::add);
        List<Term> terms = new ArrayList<>();
        Model reached = from;
        for (String name : names) {
            double value = to.value(name);
            if (!Double.isNaN(value) && !Double.isNaN(reached.value(name)) && !isClose(value, reached.value(name))) {
                reached = reached.with(name, value);
                terms.add(new Term(name, Numbers.exact(value)));
            }
        }
        return terms;
    }

    /** Names a change by its plain name where it leaves every patch alike. */
    private static List<Term> terms(
            Map<String, Double> changed, Map<String, Double> all, Model model, Collection<String> plainNames) {
        Map<String, Double> named = new LinkedHashMap<>();
        Map<String, Double> rest = new LinkedHashMap<>(changed);
        for (String plain : plainNames) {
            List<String> copies = copies(model, plain);
            if (copies.stream().anyMatch(changed::containsKey)
                    && copies.stream().map(all::get).distinct().count() == 1) {
                named.put(plain, all.getOrDefault(copies.get(0), Double.NaN));
                copies.forEach(rest::remove);
            }
        }
        named.putAll(rest);
        return named.entrySet().stream()
                .map(entry -> new Term(entry.getKey(), Numbers.exact(entry.getValue())))
                .toList();
    }

    /** The names that a plain one has in each patch; none, if there are no patches. */
    static List<String> copies(Model model, String plain) {
        Patches patches = model.definition().patches();
        return patches == null
                ? List.of()
                : IntStream.range(0, patches.names().size())
                        .mapToObj(p -> patches.localName(plain, p))
                        .toList();
    }

    private static Map<String, Double> byName(Model model) {
        Map<String, Double> values = new LinkedHashMap<>();
        model.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
        return values;
    }

    private static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.abs(a);
    }
}
