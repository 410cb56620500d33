package brink.io;

import brink.base.InputException;
import brink.model.Definition;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Changes a workspace as a user of the editor might. */
public final class RandomEdits {
    private static final List<String> TEXTS = List.of(
            "",
            "plain",
            "<b>&\"",
            "=1+1",
            "two\nlines\n",
            "\"\"\"",
            "a\\b # c",
            " λ ",
            "tab\there",
            "''' \"",
            "🐇",
            "1.50");

    private RandomEdits() {}

    public static Document apply(Document original, Random random, int count) {
        Document document = original;
        for (int i = 0; i < count; i++) {
            try {
                document = edit(document, random);
            } catch (InputException ignored) {
                // The editor would refuse it too.
            }
        }
        return document;
    }

    private static Document edit(Document document, Random random) {
        Model model = document.model();
        Definition d = model.definition();
        String text = pick(TEXTS, random);
        String name = pick(List.of("x", "ω", "N_"), random) + random.nextInt(50);
        String species = pick(model.speciesNames(), random);
        String key = pick(List.of("phase.levels", "axes.scaled", "new.key", "phase.other"), random);
        double number = Math.round(random.nextDouble() * 1e4) / 1e3;
        List<Term> terms = List.of(new Term(species, number + "*" + species));
        int kind = random.nextInt(12);
        if (kind < 2) {
            return document.withSettings(
                    kind == 0
                            ? document.settings().with(key, text)
                            : document.settings().without(key));
        }
        if (kind == 2) {
            return document.withModel(model.with(pick(d.parameters(), random).name(), number));
        }
        Definition free = kind < 6 ? LotkaVolterra.generalise(model) : d;
        Parameter parameter = new Parameter(name, random.nextGaussian(), null, random.nextBoolean() ? 9.0 : null, text);
        Definition edited = switch (kind) {
            case 3 -> free.withParameters(vary(free.parameters(), parameter, random));
            case 4 -> free.withSpecies(vary(free.species(), new Species(name, "3", text), random));
            case 5 -> free.withEvents(vary(free.events(), new Event(text, Map.of(species, -2), species), random));
            case 6 -> d.withHeader(new Header(text, pick(TEXTS, random), pick(TEXTS, random), ""));
            case 7 -> d.withDerived(vary(d.derived(), new Term(name, "2*" + species), random));
            case 8 -> d.lotkaVolterra() ? d : d.withDrift(vary(d.drift(), terms.get(0), random));
            case 9 -> d.withNoise(vary(d.noise(), new Noise(text, terms), random));
            case 10 ->
                d.withInterventions(vary(d.interventions(), new Intervention(text, "2", "", "", true, terms), random));
            default ->
                d.withSpecies(d.species().stream()
                        .map(s -> s.name().equals(species) ? new Species(species, "7", text) : s)
                        .toList());
        };
        return document.withModel(Model.of(edited));
    }

    private static <T> List<T> vary(List<T> list, T fresh, Random random) {
        List<T> varied = new ArrayList<>(list);
        switch (list.isEmpty() ? 0 : random.nextInt(4)) {
            case 0 -> varied.add(random.nextInt(list.size() + 1), fresh);
            case 1 -> varied.set(random.nextInt(list.size()), fresh);
            case 2 -> varied.remove(random.nextInt(list.size()));
            default -> Collections.swap(varied, 0, random.nextInt(list.size()));
        }
        return varied;
    }

    private static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }
}
