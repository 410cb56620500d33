package brink.view.internal.fitted;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.SavedFit;
import brink.analysis.fit.internal.FitDefaults;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Document;
import brink.model.Model;
import brink.model.expr.Parser;
import brink.view.Setting;
import brink.view.census.CensusTables;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit's question as the settings of a workspace. What is left empty is chosen to suit the model and the counts. */
public final class FitSettings {
    public static final String NONE = "none";
    private static final String AUTO = "auto";

    /** Empty for all that have an effect. */
    public static final Setting<Optional<List<String>>> FREE = Setting.optional(
            "fit.free",
            "Free",
            "The parameters to fit, with commas between them, or none. A species' name frees its start.",
            text -> text.equals(NONE) ? List.<String>of() : items(text, ","));

    /** By counted name, with the empty name for all others. */
    public static final Setting<Map<String, Counting>> OBSERVE = Setting.typed(
                    "fit.observe",
                    "Counting error",
                    "exact, lognormal, normal, poisson or negative-binomial: one for all, or as A=poisson, B=lognormal."
                            + " lognormal(0.2) sets the error instead of fitting it.",
                    "",
                    FitSettings::laws)
            .withControl(new Setting.Control.WideField(AUTO));

    /** Formulas by the name of their column. */
    public static final Setting<Map<String, String>> COUNTED = Setting.typed(
                    "fit.counted",
                    "Counted",
                    "What a column counts if that is not one whole species, as in total = J + A; N = p*N",
                    "",
                    FitSettings::formulas)
            .withControl(new Setting.Control.WideField("each species as it is"));

    public static final Setting<Optional<FirstCount>> FIRST = Setting.choice(
                    "fit.first",
                    "First count",
                    "How each series begins",
                    List.of(
                            new Setting.Option(AUTO, "Brink's choice"),
                            new Setting.Option(FirstCount.GIVEN.key(), "Taken as given"),
                            new Setting.Option(FirstCount.KNOWN.key(), "The model's start"),
                            new Setting.Option(FirstCount.ESTIMATE.key(), "A fitted start"),
                            new Setting.Option(FirstCount.STATIONARY.key(), "From the long run")))
            .map(text -> text.equals(AUTO) ? Optional.empty() : Optional.of(FirstCount.parse(text)));

    public static final Setting<FitMethod> METHOD = Setting.choice(
            "fit.method",
            "Method",
            "How the likelihood is computed",
            FitMethod.AUTO,
            method -> method.words().substring(0, 1).toUpperCase(Locale.ROOT)
                    + method.words().substring(1));

    public static final Setting<Long> PARTICLES = Setting.whole(
            "fit.particles", "Particles", "For the particle filter; 0 lets Brink choose", 0, 0, 10_000_000);

    public static final Setting<Long> SEED =
            Setting.typed("fit.seed", "Seed", "The seed of the search and the sample", "1", text -> {
                try {
                    return Long.parseLong(text);
                } catch (NumberFormatException e) {
                    throw new InputException("It must be a whole number.", e);
                }
            });

    public static final Setting<List<CountSeries>> SERIES =
            hidden(CensusTables.SERIES_KEY, "Series", "Counts that the census table cannot hold", FitText::readSeries);
    public static final Setting<Optional<SavedFit>> RESULT =
            hidden("fit.result", "Fit", "The estimates and their uncertainty", FitText::readResult);
    /** The model as it was fitted, if starting it at the last census changed more than its start. */
    static final Setting<String> ORIGINAL =
            hidden("fit.original", "Fitted model", "The model as it was fitted", text -> text);
    /** The starts as they were written, by species. */
    static final Setting<Map<String, String>> STARTS =
            hidden("fit.starts", "Starts", "Where the fitted model started", FitSettings::formulas);

    public static final List<Setting<?>> ALL = List.of(
            FREE,
            OBSERVE,
            COUNTED,
            FIRST,
            METHOD,
            PARTICLES,
            SEED,
            SERIES,
            RESULT,
            ORIGINAL,
            STARTS,
            CensusTables.ORIGIN);

    /** A law of counting, with its error parameter if that is set. */
    public record Counting(ObservationLaw law, @Nullable Double error) {
        public String text() {
            return law.key() + (error == null ? "" : "(" + Numbers.exact(error) + ")");
        }
    }

    private FitSettings() {}

    private static <T> Setting<T> hidden(String key, String label, String help, Function<String, T> parser) {
        return Setting.typed(key, label, help, "", parser).withControl(new Setting.Control.Hidden());
    }

    /** The counts that a workspace would fit; none without a census. */
    public static List<CountSeries> series(Document document) {
        List<CountSeries> own = SERIES.in(document);
        return !own.isEmpty()
                ? own
                : CensusTables.asRead(document).map(census -> CountSeries.of("", census)).stream()
                        .toList();
    }

    /** What a workspace asks, or an {@link InputException} if it has no census or a setting does not suit it. */
    public static FitQuestion question(Document document) {
        List<CountSeries> series = series(document);
        if (series.isEmpty()) {
            throw new InputException("There are no counts to fit. Add a census table.");
        }
        Model model = FittedDocuments.beforeForecast(document);
        Map<String, String> formulas = COUNTED.in(document);
        Map<String, Counting> laws = OBSERVE.in(document);
        Set<String> columns = series.stream()
                .flatMap(one -> one.counts().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> names = Stream.of(model.speciesNames(), formulas.keySet(), columns)
                .flatMap(Collection::stream)
                .filter(columns::contains)
                .distinct()
                .toList();
        for (String name : Stream.concat(formulas.keySet().stream(), laws.keySet().stream())
                .toList()) {
            if (!name.isEmpty() && !names.contains(name)) {
                throw new InputException(
                        "The census has no counts of \"" + name + "\"." + Suggestions.hintOrList(name, names));
            }
        }
        List<Observation> observations = names.stream()
                .map(name -> {
                    Counting counting = laws.getOrDefault(name, laws.getOrDefault("", usualLaw(model, series, name)));
                    return new Observation(name, formulas.getOrDefault(name, name), counting.law(), counting.error());
                })
                .toList();
        FitMethod method = METHOD.in(document);
        FirstCount first = FIRST.in(document).orElseGet(() -> usualFirst(model, series, method));
        Function<List<String>, FitQuestion> freeing = free -> new FitQuestion(
                model,
                series,
                observations,
                free,
                first,
                method,
                PARTICLES.in(document).intValue(),
                SEED.in(document),
                true);
        return freeing.apply(FREE.in(document).orElseGet(() -> FitDefaults.usualFree(freeing.apply(List.of()))));
    }

    /** The workspace asking the given question of the counts that it holds. */
    static Document asking(Document document, FitQuestion question) {
        List<Observation> observations = question.observations();
        Document asked = FREE.set(document, question.free().isEmpty() ? NONE : String.join(", ", question.free()));
        List<String> laws = observations.stream()
                .map(one -> new Counting(one.law(), one.error()).text())
                .toList();
        asked = OBSERVE.set(
                asked,
                laws.stream().distinct().count() == 1
                        ? laws.get(0)
                        : IntStream.range(0, laws.size())
                                .mapToObj(k -> observations.get(k).name() + "=" + laws.get(k))
                                .collect(Collectors.joining(", ")));
        asked = COUNTED.set(
                asked,
                observations.stream()
                        .filter(one -> !one.formula().equals(one.name()))
                        .map(one -> one.name() + " = " + one.formula())
                        .collect(Collectors.joining("; ")));
        asked = METHOD.set(
                FIRST.set(asked, question.first().key()), question.method().key());
        return SEED.set(PARTICLES.set(asked, String.valueOf(question.particles())), String.valueOf(question.seed()));
    }

    private static Counting usualLaw(Model model, List<CountSeries> series, String name) {
        List<Double> counts = series.stream()
                .flatMap(one -> one.counts().getOrDefault(name, List.of()).stream())
                .filter(count -> !count.isNaN())
                .toList();
        boolean whole = counts.stream().allMatch(count -> count % 1 == 0);
        boolean zeros = counts.contains(0.0);
        return new Counting(
                whole && (zeros || model.eventCount() > 0)
                        ? ObservationLaw.POISSON
                        : zeros ? ObservationLaw.NORMAL : ObservationLaw.LOGNORMAL,
                null);
    }

    /** Counts that begin one gap after time 0 are taken to follow the model's start. */
    private static FirstCount usualFirst(Model model, List<CountSeries> series, FitMethod method) {
        List<Double> times = series.get(0).times();
        if (times.size() > 1 && times.get(0) > 0 && times.get(0) <= times.get(1) - times.get(0)) {
            return FirstCount.KNOWN;
        }
        return method == FitMethod.TRAJECTORY || !model.isRandom() ? FirstCount.ESTIMATE : FirstCount.GIVEN;
    }

    private static List<String> items(String text, String separator) {
        return Stream.of(text.split(separator, -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static Map<String, Counting> laws(String text) {
        Map<String, Counting> laws = new LinkedHashMap<>();
        for (String item : items(text, "[,;](?![^(]*\\))")) {
            int equals = item.indexOf('=');
            String law = item.substring(equals + 1).strip();
            int open = law.endsWith(")") ? law.indexOf('(') : -1;
            laws.put(
                    item.substring(0, Math.max(0, equals)).strip(),
                    open < 0
                            ? new Counting(ObservationLaw.parse(law), null)
                            : new Counting(
                                    ObservationLaw.parse(law.substring(0, open)),
                                    Numbers.parse(law.substring(open + 1, law.length() - 1))));
        }
        return laws;
    }

    private static Map<String, String> formulas(String text) {
        Map<String, String> formulas = new LinkedHashMap<>();
        for (String item : items(text, ";")) {
            String[] parts = item.split("=", 2);
            if (parts.length < 2 || !Parser.isName(parts[0].strip()) || parts[1].isBlank()) {
                throw new InputException("Write \"" + item + "\" as name = formula, such as total = J + A.");
            }
            formulas.put(parts[0].strip(), parts[1].strip());
        }
        return formulas;
    }
}
