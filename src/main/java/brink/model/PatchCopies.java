package brink.model;

import static brink.model.PatchFormulas.ALL;

import brink.model.Definition.Driver;
import brink.model.Definition.Event;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Queueing;
import brink.model.Definition.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes one patch's copy of each part of a model, or with {@link PatchFormulas#ALL} the one that all patches share. */
record PatchCopies(Patches patches, PatchFormulas formulas) {
    Term term(Term term, int patch) {
        return new Term(formulas.name(patch, term.name()), formulas.in(patch, term.formula()));
    }

    Event event(Event event, int patch) {
        Map<String, Integer> change = new LinkedHashMap<>();
        event.change().forEach((name, step) -> change.merge(formulas.name(patch, name), step, Integer::sum));
        return new Event(title(event.name(), patch), change, formulas.in(patch, event.rate()));
    }

    Event move(String species, int from, int to, String rate) {
        Map<String, Integer> change = new LinkedHashMap<>();
        change.put(formulas.name(from, species), -1);
        change.put(formulas.name(to, species), 1);
        return new Event(
                species + " from " + patches.names().get(from) + " to "
                        + patches.names().get(to),
                change,
                rate);
    }

    Noise noise(Noise noise, int patch) {
        return new Noise(
                title(noise.name(), patch),
                noise.effect().stream().map(term -> term(term, patch)).toList());
    }

    Driver driver(Driver driver, int patch) {
        Map<String, Double> correlation = new LinkedHashMap<>();
        driver.correlation()
                .forEach((other, value) ->
                        reach(other, patch).forEach(p -> correlation.put(formulas.name(p, other), value)));
        return new Driver(
                formulas.name(patch, driver.name()),
                formulas.in(patch, driver.mean()),
                formulas.in(patch, driver.sd()),
                formulas.in(patch, driver.memory()),
                correlation,
                false);
    }

    /** A shared intervention sets a species in every patch, while its condition, rate and named draws see the sums. */
    Intervention intervention(Intervention written, int patch) {
        Queueing queueing = written.queueing();
        return new Intervention(
                title(written.name(), patch),
                formulas.in(patch, written.at()),
                formulas.in(patch, written.every()),
                formulas.in(patch, written.when()),
                written.atStart(),
                written.set().stream()
                        .flatMap(term -> reach(term.name(), patch).mapToObj(p -> term(term, p)))
                        .toList(),
                formulas.in(patch, written.rate()),
                draws(written.draw(), patch),
                false,
                new Queueing(
                        formulas.in(patch, queueing.delay()),
                        formulas.in(patch, queueing.priority()),
                        queueing.persistent(),
                        queueing.valuesAtTrigger()));
    }

    /** The kind of year and the named draws are shared. */
    StageMatrix matrix(StageMatrix matrix) {
        return new StageMatrix(
                matrix.individuals(),
                draws(matrix.draw(), ALL),
                matrix.years().stream()
                        .map(year -> new StageMatrix.Year(
                                year.name(),
                                formulas.in(ALL, year.weight()),
                                grid(year.survival()),
                                grid(year.births()),
                                grid(year.projection())))
                        .toList());
    }

    private List<List<String>> grid(List<List<String>> rows) {
        return IntStream.range(0, patches.names().size())
                .boxed()
                .flatMap(p -> rows.stream()
                        .map(row ->
                                row.stream().map(entry -> formulas.in(p, entry)).toList()))
                .toList();
    }

    private List<Term> draws(List<Term> draws, int patch) {
        return draws.stream()
                .map(draw -> new Term(draw.name(), formulas.in(patch, draw.formula())))
                .toList();
    }

    /** The patches whose copy of a name is meant. */
    private IntStream reach(String name, int patch) {
        return patch == ALL && formulas.isLocal(name)
                ? IntStream.range(0, patches.names().size())
                : IntStream.of(patch);
    }

    private String title(String name, int patch) {
        String where = patch == ALL
                ? ""
                : patches.isNumbered()
                        ? "patch " + (patch + 1)
                        : patches.names().get(patch);
        return patch == ALL || name.isEmpty() ? name : name + " in " + where;
    }
}
