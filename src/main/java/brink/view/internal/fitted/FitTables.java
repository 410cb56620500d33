package brink.view.internal.fitted;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fitting.FamilyAnalysis;
import brink.base.InputException;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.census.CensusReading;
import brink.io.census.ColumnRole;
import brink.model.Definition;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.Model;
import brink.model.census.CensusCounts;
import brink.view.census.CensusTables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads tables of counts as series for a fit, with a model or without, and puts them into a workspace. */
public final class FitTables {
    private static final String ONLY_SPECIES = "N";

    /**
     * A table that came with no model.
     *
     * @param counted the names that the standard models give its species
     * @param notes what was assumed in reading it
     */
    public record Counts(List<CountSeries> series, List<String> counted, String timeUnit, List<String> notes) {
        public FamilyAnalysis family() {
            return new FamilyAnalysis(series, counted, timeUnit, List.of(), FirstCount.GIVEN, 1);
        }

        /** A workspace with these counts and the simplest standard model, not yet fitted. */
        public Document provisional() {
            return holding(Document.of(family().simplestModel()), series);
        }
    }

    private FitTables() {}

    /** The columns of a table, or the names in a column, that may be the counts of a species. */
    public static List<CensusReading.Part> countedParts(byte[] file) {
        return CensusReader.of(file, standIn(List.of(new Species("unnamed_species", "1", "")), ""))
                .unnamedCounts(CensusChoices.NONE);
    }

    public static Counts withoutModel(byte[] file) {
        return withoutModel(file, names -> CensusChoices.NONE, reading -> "");
    }

    /**
     * The same with corrections.
     *
     * @param choices the user's corrections, given the names that a column may count
     * @param advice what to add to the problem of a table that cannot be read
     */
    public static Counts withoutModel(
            byte[] file, Function<List<String>, CensusChoices> choices, Function<CensusReading, String> advice) {
        CensusChoices chosen = choices.apply(List.of(ONLY_SPECIES));
        CensusReader probe = CensusReader.of(file, standIn(List.of(new Species("unnamed_species", "1", "")), ""));
        CensusReading first = probe.reading(chosen);
        boolean picked = chosen.roles().values().stream().anyMatch(role -> role.kind() == ColumnRole.Kind.SPECIES);
        List<CensusReading.Part> parts = picked ? List.of() : probe.unnamedCounts(chosen);
        if (!picked && parts.isEmpty()) {
            throw new InputException(
                    first.problem().isEmpty() || !first.columns().isEmpty()
                            ? "The table has no column of counts."
                            : first.problem());
        }
        if (parts.size() > 2) {
            throw new InputException("The standard models are of one or two species, and the table has " + parts.size()
                    + ": "
                    + parts.stream()
                            .limit(8)
                            .map(part -> "\"" + part.heading() + "\"")
                            .collect(Collectors.joining(", "))
                    + ". Keep one or two of them, or fit a model of your own." + advice.apply(first));
        }
        List<String> names = parts.size() < 2 ? List.of(ONLY_SPECIES) : names(parts);
        Map<String, ColumnRole> roles = new LinkedHashMap<>(chosen.roles());
        IntStream.range(0, parts.size()).forEach(i -> roles.put(parts.get(i).key(), ColumnRole.counting(i)));
        CensusChoices settled = new CensusChoices(chosen.sheet(), roles, chosen.site());
        List<Species> species =
                names.stream().map(name -> new Species(name, "1", "")).toList();
        String unit =
                timeUnit(CensusReader.of(file, standIn(species, "year")).reading(settled.withSite(CensusChoices.EACH)));
        List<String> notes = new ArrayList<>();
        if (parts.size() == 1
                && !parts.get(0).heading().isEmpty()
                && !parts.get(0).heading().equals(ONLY_SPECIES)) {
            notes.add("\"" + parts.get(0).heading() + "\" is N in the models.");
        }
        return new Counts(
                read(CensusReader.of(file, standIn(species, unit)), settled, advice, notes::add), names, unit, notes);
    }

    /** The standard models for the counts that a workspace holds, if those are of one or two species. */
    public static Optional<FamilyAnalysis> family(Document document) {
        List<CountSeries> series = FitSettings.series(document);
        List<String> counted = document.model().speciesNames().stream()
                .filter(name -> series.stream().anyMatch(one -> one.counts().containsKey(name)))
                .toList();
        return counted.isEmpty() || counted.size() > 2 || !counted.stream().allMatch(FamilyAnalysis::isFreeName)
                ? Optional.empty()
                : Optional.of(new Counts(
                                series,
                                counted,
                                document.model().definition().header().timeUnit(),
                                List.of())
                        .family());
    }

    /** The model to read a table against: the workspace's own, unless sums or shares have columns of their own. */
    public static Model readingModel(Document document) {
        Model model = document.model();
        List<String> extra = FitSettings.COUNTED.in(document).keySet().stream()
                .filter(name -> !model.speciesNames().contains(name))
                .toList();
        return extra.isEmpty()
                ? model
                : standIn(
                        Stream.concat(
                                        model.expanded().species().stream()
                                                .map(one -> new Species(one.name(), "1", one.label())),
                                        extra.stream().map(name -> new Species(name, "1", "")))
                                .toList(),
                        model.definition().header().timeUnit());
    }

    /** A table's series: one for each site, unless the choices name one site or add them up. */
    public static List<CountSeries> read(
            CensusReader reader,
            CensusChoices choices,
            Function<CensusReading, String> advice,
            Consumer<String> notes) {
        CensusReading reading = reader.reading(choices);
        boolean bySite = !reading.sites().isEmpty()
                && (choices.site().equals(CensusChoices.EACH) || (choices.site().isEmpty() && reading.repeats()));
        CensusReading whole = bySite ? reader.reading(choices.withSite(CensusChoices.EACH)) : reading;
        CensusCounts all = whole.counts().orElseThrow(() -> new InputException(whole.problem() + advice.apply(whole)));
        all.notes().forEach(notes);
        if (!bySite) {
            return List.of(CountSeries.of("", all));
        }
        List<CountSeries> series = new ArrayList<>();
        for (String site : reading.sites()) {
            CensusReading own = reader.reading(choices.withSite(site));
            CountSeries one = CountSeries.of(site, own.counts().orElseThrow(() -> new InputException(own.problem())));
            // Years and dates are measured from the first census of any site.
            if (!CensusReader.isTotal(site) && all.stamps().containsAll(one.stamps())) {
                List<Double> times = one.stamps().stream()
                        .map(stamp -> all.times()[all.stamps().indexOf(stamp)])
                        .toList();
                series.add(new CountSeries(site, one.stamps(), times, one.counts(), Map.of()));
            }
        }
        notes.accept(
                "The " + series.size() + " sites are fitted as separate series that share the parameters. Forecasts"
                        + " continue \"" + series.get(0).name() + "\".");
        return series;
    }

    /** Some series with another after them, under a name that none of them has. */
    public static List<CountSeries> followedBy(List<CountSeries> all, CountSeries series, String name) {
        boolean taken = all.stream().anyMatch(other -> other.name().equals(name));
        CountSeries named = new CountSeries(
                taken ? name + "_" + (all.size() + 1) : name,
                series.stamps(),
                series.times(),
                series.counts(),
                series.start());
        return Stream.concat(all.stream(), Stream.of(named)).toList();
    }

    /** Each counted species as a culture of its own, from which the others in the table are absent. */
    public static List<CountSeries> apart(CountSeries table, Model model) {
        List<String> counted = model.speciesNames().stream()
                .filter(table.counts()::containsKey)
                .toList();
        return counted.stream()
                .map(name -> new CountSeries(
                        name + "_alone",
                        table.stamps(),
                        table.times(),
                        Map.of(name, table.counts().getOrDefault(name, List.of())),
                        counted.stream()
                                .filter(other -> !other.equals(name))
                                .collect(Collectors.toMap(other -> other, other -> 0.0))))
                .toList();
    }

    /** The workspace with these counts to fit. Its census table shows the species of the first series. */
    public static Document holding(Document document, List<CountSeries> series) {
        CountSeries first = series.get(0);
        List<String> species = document.model().speciesNames();
        Document shown = species.stream().anyMatch(first.counts()::containsKey)
                ? CensusTables.attach(document, census(first, species)).document()
                : CensusTables.detach(document);
        return FitSettings.series(shown).equals(series) ? shown : FitSettings.SERIES.set(shown, FitText.series(series));
    }

    /** The same, leaving its census table as it is. */
    public static Document withSeries(Document document, List<CountSeries> series) {
        return FitSettings.SERIES.set(document, FitText.series(series));
    }

    private static CensusCounts census(CountSeries series, List<String> species) {
        boolean dated = series.stamps().get(0).matches("\\d+-\\d.*");
        boolean plain = !dated
                && IntStream.range(0, series.size())
                        .allMatch(i -> Double.parseDouble(series.stamps().get(i))
                                == series.times().get(i));
        return new CensusCounts(
                species,
                dated ? CensusCounts.Clock.DATE : plain ? CensusCounts.Clock.TIME : CensusCounts.Clock.YEAR,
                series.stamps(),
                series.times().stream().mapToDouble(time -> time).toArray(),
                species.stream()
                        .map(name -> IntStream.range(0, series.size())
                                .mapToDouble(i -> series.count(name, i))
                                .toArray())
                        .toArray(double[][]::new),
                List.of());
    }

    private static List<String> names(List<CensusReading.Part> parts) {
        List<String> names = parts.stream()
                .map(part -> part.heading().replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", ""))
                .toList();
        return names.stream()
                                .distinct()
                                .filter(name -> name.length() < 30 && FamilyAnalysis.isFreeName(name))
                                .count()
                        == 2
                ? names
                : List.of("N1", "N2");
    }

    private static String timeUnit(CensusReading reading) {
        Optional<CensusCounts> counts = reading.counts();
        if (counts.isPresent() && counts.get().clock() != CensusCounts.Clock.TIME) {
            boolean brief = counts.get().times()[counts.get().size() - 1] < 2;
            return counts.get().clock() == CensusCounts.Clock.DATE && brief ? "day" : "year";
        }
        return reading.columns().stream()
                .filter(part -> part.role().kind() == ColumnRole.Kind.TIME)
                .map(part -> CensusReader.timeUnit(part.heading()))
                .findFirst()
                .orElse("");
    }

    /** A model that serves only to name a table's columns. */
    private static Model standIn(List<Species> species, String timeUnit) {
        return Model.of(Definition.builder()
                .header(new Definition.Header("Counts", "", timeUnit, ""))
                .species(species)
                .drift(List.of(new Definition.Term(species.get(0).name(), "1")))
                .build());
    }
}
