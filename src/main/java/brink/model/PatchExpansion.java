package brink.model;

import static brink.model.PatchFormulas.ALL;

import brink.base.RecentValues;
import brink.model.Definition.Driver;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import brink.model.expr.ExpressionException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Writes a model's patches out as an ordinary model, in which A_north is one patch's count and A is derived as the sum.
 * One expansion serves all definitions that differ only in values and starts.
 */
final class PatchExpansion {
    private static final RecentValues<Definition, PatchExpansion> SHARED = new RecentValues<>(6);
    private static final Pattern ZERO = Pattern.compile("\\s*0+\\.?0*\\s*");
    private static final Pattern NEGATIVE = Pattern.compile("\\s*-[0-9.eE-]+\\s*");
    private static final int MAX_EVENTS = 250_000;
    private static final int MAX_COPIES = 20_000;
    /** Each holds a term for every species. */
    private static final int MAX_WIENER_PROCESSES = 2000;

    private final Definition structure;
    private final Patches patches;
    private final int count;
    private final Set<String> differing = new LinkedHashSet<>();
    private final PatchFormulas formulas;
    /** For each entry of a table that is written out, the entry that it comes from. */
    private final Map<Section, List<Place>> origins = new EnumMap<>(Section.class);

    private final Definition flat;

    private PatchExpansion(Definition structure) {
        this.structure = structure;
        patches = Objects.requireNonNull(structure.patches());
        count = patches.names().size();
        List<String> parameters =
                structure.parameters().stream().map(Parameter::name).toList();
        differing.addAll(patches.values().keySet());
        structure.interventions().stream()
                .filter(Intervention::local)
                .flatMap(intervention -> intervention.set().stream())
                .map(Term::name)
                .filter(parameters::contains)
                .forEach(differing::add);
        Set<String> summed = new LinkedHashSet<>(differing);
        structure.species().forEach(species -> summed.add(species.name()));
        structure.environment().stream().filter(Driver::local).forEach(driver -> summed.add(driver.name()));
        formulas = new PatchFormulas(patches, summed, structure.derived());
        PatchCopies copies = new PatchCopies(patches, formulas);
        List<Term> derived = new ArrayList<>();
        for (String name : summed) {
            derived.add(new Term(name, formulas.sum(name)));
            origins(Section.DERIVED).add(new Place(Section.PATCHES, -1, "names"));
        }
        derived.addAll(
                repeat(Section.DERIVED, structure.derived(), term -> formulas.isLocal(term.name()), copies::term));
        List<Event> events = repeat(Section.EVENTS, structure.events(), event -> true, copies::event);
        patches.dispersal().forEach((species, dispersal) -> addMoves(species, dispersal, copies, events));
        flat = structure.toBuilder()
                .derived(derived)
                .events(events)
                .drift(repeat(Section.DRIFT, structure.drift(), term -> formulas.isLocal(term.name()), copies::term))
                .noise(repeat(
                        Section.NOISE,
                        structure.noise(),
                        noise -> noise.effect().stream().anyMatch(term -> formulas.isLocal(term.name())),
                        copies::noise))
                .interventions(repeat(
                        Section.INTERVENTIONS, structure.interventions(), Intervention::local, copies::intervention))
                .environment(repeat(Section.ENVIRONMENT, structure.environment(), Driver::local, copies::driver))
                .matrix(structure.matrix() == null ? null : copies.matrix(structure.matrix()))
                .patches(null)
                .patchesWrittenOut(count)
                .build();
        limit(flat.noise().size() + flat.environment().size(), MAX_WIENER_PROCESSES, "noise terms and drivers");
    }

    static PatchExpansion of(Definition written) {
        Patches patches = Objects.requireNonNull(written.patches());
        PatchChecks.check(written, patches);
        Map<String, List<Double>> differing = new LinkedHashMap<>();
        patches.values().keySet().forEach(name -> differing.put(name, List.of()));
        Patches bare = new Patches(patches.names(), differing, Map.of(), patches.dispersal());
        return SHARED.get(Equations.structure(written).toBuilder().patches(bare).build(), PatchExpansion::new);
    }

    static boolean isZero(String formula) {
        return formula.equals("0") || ZERO.matcher(formula).matches();
    }

    /** Whether each patch has its own value of a parameter. */
    boolean differs(String parameter) {
        return differing.contains(parameter);
    }

    /** A formula about the whole, with its totals written out. */
    String overAll(String formula) {
        return formulas.in(ALL, formula);
    }

    Definition expand(Definition written) {
        Map<String, List<String>> starts =
                Objects.requireNonNull(written.patches()).start();
        List<Species> species = new ArrayList<>();
        for (int p = 0; p < count; p++) {
            for (Species one : written.species()) {
                String start = starts.getOrDefault(one.name(), Collections.nCopies(count, one.start()))
                        .get(p);
                species.add(new Species(formulas.name(p, one.name()), formulas.in(p, start), one.label()));
            }
        }
        Header header = written.header();
        return flat.toBuilder()
                .header(
                        differs(header.systemSize())
                                ? new Header(header.name(), header.about(), header.timeUnit(), "")
                                : header)
                .parameters(parameters(written))
                .species(species)
                .loss(written.loss().withWhen(overAll(written.loss().when())))
                .build();
    }

    /** Those that all patches share, then those that differ. */
    List<Parameter> parameters(Definition written) {
        List<Parameter> parameters = new ArrayList<>(written.parameters());
        parameters.removeIf(parameter -> differs(parameter.name()));
        for (String name : differing) {
            Parameter plain = written.parameters().stream()
                    .filter(p -> p.name().equals(name))
                    .findFirst()
                    .orElse(Parameter.of(name, 0));
            List<Double> values = PatchValues.of(written, name);
            IntStream.range(0, count)
                    .forEach(p -> parameters.add(new Parameter(
                            formulas.name(p, name), values.get(p), plain.min(), plain.max(), plain.about())));
        }
        return parameters;
    }

    /** A mistake that was found in the expansion, at its place in what the author wrote. */
    ModelException asWritten(ModelException mistake, Definition written) {
        Place place = origin(mistake.place(), written);
        if (mistake.inFormula().isPresent()) {
            // Local names have moved the offset, which the model without its patches still has.
            List<Parameter> parameters = new ArrayList<>(written.parameters());
            differing.stream()
                    .filter(name -> parameters.stream().noneMatch(p -> p.name().equals(name)))
                    .toList()
                    .forEach(name -> parameters.add(Parameter.of(name, 1)));
            try {
                Model.of(
                        written.toBuilder().patches(null).parameters(parameters).build());
            } catch (ModelException plain) {
                if (plain.place().equals(place)
                        && plain.inFormula()
                                .flatMap(ExpressionException::unknownName)
                                .equals(mistake.inFormula().flatMap(ExpressionException::unknownName))) {
                    return plain;
                }
            }
        }
        return new ModelException(written, place, mistake.reason(), null);
    }

    private Place origin(Place place, Definition written) {
        int index = place.index();
        if (index < 0 || place.section() == Section.MATRIX) {
            return place;
        }
        if (place.section() == Section.SPECIES) {
            int species = index % written.species().size();
            String name = written.species().get(species).name();
            return place.field().equals("start")
                            && Objects.requireNonNull(written.patches()).start().containsKey(name)
                    ? new Place(Section.PATCHES, -1, "start", name)
                    : new Place(Section.SPECIES, species, place.field());
        }
        if (place.section() == Section.PARAMETERS) {
            String name = plainName(parameters(written).get(index).name());
            int found =
                    written.parameters().stream().map(Parameter::name).toList().indexOf(name);
            return found < 0
                    ? new Place(Section.PATCHES, -1, "values", name)
                    : new Place(Section.PARAMETERS, found, place.field());
        }
        Place from = origins(place.section()).get(index);
        return from.section() == Section.PATCHES
                ? from
                : new Place(from.section(), from.index(), place.field(), plainName(place.key()));
    }

    private String plainName(String name) {
        return IntStream.range(0, count)
                .mapToObj(p -> patches.localName("", p))
                .filter(name::endsWith)
                .map(suffix -> name.substring(0, name.length() - suffix.length()))
                .filter(formulas::isLocal)
                .findFirst()
                .orElse(name);
    }

    private void addMoves(String species, Patches.Dispersal dispersal, PatchCopies copies, List<Event> events) {
        Place origin = new Place(Section.PATCHES, -1, "dispersal", species);
        for (int p = 0; p < count; p++) {
            int from = p;
            Map<String, String> rates = new HashMap<>();
            for (int to = 0; to < count; to++) {
                String each = dispersal.rate(to, from, count);
                if (NEGATIVE.matcher(each).matches()) {
                    throw new ModelException(
                            structure, origin, "A rate cannot be negative, and one is " + each + ".", null);
                }
                if (!isZero(each)) {
                    events.add(copies.move(
                            species,
                            from,
                            to,
                            rates.computeIfAbsent(
                                    each,
                                    text -> "(" + formulas.in(from, text) + ")*" + formulas.name(from, species))));
                    origins(Section.EVENTS).add(origin);
                }
            }
            limit(events.size(), MAX_EVENTS, "events and moves");
        }
    }

    /** Each entry in turn: once if it is shared, and for each patch if it is local. */
    private <T> List<T> repeat(Section section, List<T> entries, Predicate<T> local, BiFunction<T, Integer, T> copy) {
        List<T> copies = new ArrayList<>();
        limit(count * (int) entries.stream().filter(local).count(), MAX_COPIES, "copies of one table's entries");
        for (int i = 0; i < entries.size(); i++) {
            boolean isLocal = local.test(entries.get(i));
            // A derived quantity also keeps its plain name, as a formula of the sums.
            int first = isLocal && section != Section.DERIVED ? 0 : ALL;
            for (int p = first; p < (isLocal ? count : 0); p++) {
                copies.add(copy.apply(entries.get(i), p));
                origins(section).add(new Place(section, i, ""));
            }
        }
        return copies;
    }

    private List<Place> origins(Section section) {
        return origins.computeIfAbsent(section, unused -> new ArrayList<>());
    }

    private void limit(int size, int most, String noun) {
        if (size > most) {
            throw new ModelException(
                    structure,
                    new Place(Section.PATCHES, -1, ""),
                    "Together the patches have more than " + most + " " + noun + ", which is the limit.",
                    null);
        }
    }
}
