package brink.analysis.fit;

import brink.model.Model;
import java.util.List;

/**
 * What to fit to what.
 *
 * @param model its values are the first guesses, and stand for the parameters that are not freed
 * @param series forecasts continue the first
 * @param free the model's parameters to fit; a species' name frees its start. Error parameters need not be named.
 * @param particles 0 to let Brink choose
 * @param search false to evaluate the likelihood at the model's values, and no more
 */
public record FitQuestion(
        Model model,
        List<CountSeries> series,
        List<Observation> observations,
        List<String> free,
        FirstCount first,
        FitMethod method,
        int particles,
        long seed,
        boolean search) {
    public FitQuestion {
        series = List.copyOf(series);
        observations = List.copyOf(observations);
        free = List.copyOf(free);
    }

    /** One series, with every counted species under the same law. */
    public static FitQuestion of(
            Model model, CountSeries series, ObservationLaw law, FirstCount first, String... free) {
        List<Observation> observations = model.speciesNames().stream()
                .filter(series.counts()::containsKey)
                .map(species -> Observation.of(species, law))
                .toList();
        return new FitQuestion(model, List.of(series), observations, List.of(free), first, FitMethod.AUTO, 0, 1, true);
    }

    public FitQuestion withModel(Model value) {
        return new FitQuestion(value, series, observations, free, first, method, particles, seed, search);
    }

    public FitQuestion withSeries(List<CountSeries> value) {
        return new FitQuestion(model, value, observations, free, first, method, particles, seed, search);
    }

    public FitQuestion withObservations(List<Observation> value) {
        return new FitQuestion(model, series, value, free, first, method, particles, seed, search);
    }

    public FitQuestion withMethod(FitMethod value) {
        return new FitQuestion(model, series, observations, free, first, value, particles, seed, search);
    }

    public FitQuestion withParticles(int value) {
        return new FitQuestion(model, series, observations, free, first, method, value, seed, search);
    }

    public FitQuestion withSeed(long value) {
        return new FitQuestion(model, series, observations, free, first, method, particles, value, search);
    }

    public FitQuestion withSearch(boolean value) {
        return new FitQuestion(model, series, observations, free, first, method, particles, seed, value);
    }
}
