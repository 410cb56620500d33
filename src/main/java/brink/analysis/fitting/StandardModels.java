package brink.analysis.fitting;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.internal.FitProblem;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** The standard models of one or two series, each d ln N = growth dt + σ dW, with first guesses read from the counts. */
final class StandardModels {
    /**
     * One model, with all its parameters to be freed.
     *
     * @param hints other promising values of its parameters, by name
     * @param ceilings the largest values to try for some of them
     */
    record Candidate(
            String name, String title, Model model, List<Map<String, Double>> hints, Map<String, Double> ceilings) {}

    /** What the counts of one quantity suggest. */
    private record Summary(
            String species, double first, double typical, double least, double most, double trend, double noise) {}

    private final String timeUnit;
    private final List<Summary> summaries;
    /** One over the typical time between censuses. */
    private final double pace;

    StandardModels(List<CountSeries> series, List<String> counted, String timeUnit) {
        this.timeUnit = timeUnit;
        CountSeries first = series.get(0);
        double span = first.lastTime() - first.times().get(0);
        pace = span > 0 ? (first.size() - 1) / span : 1;
        summaries = counted.stream().map(name -> summary(series, name)).toList();
    }

    private Summary summary(List<CountSeries> all, String name) {
        DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
        double first = Double.NaN;
        double change = 0;
        double squares = 0;
        double span = 0;
        for (CountSeries series : all) {
            int before = -1;
            for (int census = 0; census < series.size(); census++) {
                if (!Double.isNaN(series.count(name, census))) {
                    logs.accept(log(series.count(name, census)));
                    first = Double.isNaN(first) ? Math.exp(logs.getSum()) : first;
                    if (before >= 0) {
                        double step = log(series.count(name, census)) - log(series.count(name, before));
                        change += step;
                        squares += step * step;
                        span += series.times().get(census) - series.times().get(before);
                    }
                    before = census;
                }
            }
        }
        if (logs.getCount() == 0) {
            throw new InputException("The table has no counts of " + name + ".");
        }
        return new Summary(
                name,
                first,
                Math.exp(logs.getAverage()),
                Math.exp(logs.getMin()),
                Math.exp(logs.getMax()),
                span > 0 ? change / span : 0,
                squares > 0 && span > 0 ? Math.sqrt(squares / span) : 0.1);
    }

    private static double log(double count) {
        return Math.log(count > 0 ? count : FitProblem.HALF_COUNT);
    }

    List<Candidate> candidates() {
        return summaries.size() == 1 ? ofOne(summaries.get(0)) : ofTwo(summaries.get(0), summaries.get(1));
    }

    private List<Candidate> ofOne(Summary one) {
        String n = one.species();
        Parameter mu = new Parameter(
                "mu",
                round(one.trend()),
                -round(Math.abs(one.trend()) + one.noise() * Math.sqrt(pace)),
                round(Math.abs(one.trend()) + one.noise() * Math.sqrt(pace)),
                "Mean growth rate of ln " + n);
        Parameter r = positive("r", 0.3 * pace, "How fast it returns to K");
        Parameter k = positive("K", one.typical(), "Carrying capacity");
        Parameter theta = positive("theta", 1, "How sharply crowding sets in");
        Parameter allee = positive("A", one.least() / 5, "Below this number it shrinks");
        // A series that rises or falls throughout is explained by a slow approach to a distant K.
        double distant = one.trend() > 0 ? 2 * one.most() : one.least() / 2;
        double slow = Math.max(Math.abs(one.trend()), 0.01 * pace);
        List<Map<String, Double>> hints = List.of(Map.of("r", slow, "K", distant));
        return List.of(
                single("trend", "Trend", "mu", List.of(), mu),
                single("gompertz", "Gompertz", "r*log(K/N)", hints, r, k),
                single("ricker", "Ricker", "r*(1 - N/K)", hints, r, k),
                single("theta-logistic", "Theta-logistic", "r*(1 - (N/K)^theta)", hints, r, k, theta),
                single(
                        "allee",
                        "Allee effect",
                        "r*(1 - N/K)*(N - A)/(N + A)",
                        List.of(hints.get(0), Map.of("r", 0.3 * pace, "K", 2 * one.most(), "A", 0.9 * one.least())),
                        r,
                        k,
                        allee));
    }

    private Candidate single(
            String name, String title, String growth, List<Map<String, Double>> hints, Parameter... own) {
        Summary one = summaries.get(0);
        // A sharper theta bends the law of ln N too far from normal for the filter. An A above K would only swap their
        // parts.
        Map<String, Double> ceilings = Map.of(
                "theta",
                round(Math.max(1.5, Math.min(10, 1 / (one.noise() / Math.sqrt(pace))))),
                "A",
                round(one.typical()));
        return new Candidate(
                name, title, model(title, List.of(growth.replace("N", one.species())), List.of(own)), hints, ceilings);
    }

    private List<Candidate> ofTwo(Summary a, Summary b) {
        Model competition = model(
                "Competition",
                List.of(
                        "r1*(1 - (" + a.species() + " + alpha*" + b.species() + ")/K1)",
                        "r2*(1 - (" + b.species() + " + beta*" + a.species() + ")/K2)"),
                List.of(
                        positive("r1", 0.5 * pace, "Growth rate of " + a.species() + " when rare"),
                        positive("K1", 1.5 * a.typical(), "Carrying capacity of " + a.species() + " alone"),
                        positive(
                                "alpha",
                                0.5 * a.typical() / b.typical(),
                                "What one " + b.species() + " costs " + a.species()),
                        positive("r2", 0.5 * pace, "Growth rate of " + b.species() + " when rare"),
                        positive("K2", 1.5 * b.typical(), "Carrying capacity of " + b.species() + " alone"),
                        positive(
                                "beta",
                                0.5 * b.typical() / a.typical(),
                                "What one " + a.species() + " costs " + b.species())));
        return List.of(
                new Candidate("competition", "Competition", competition, List.of(), Map.of()),
                predation(a, b),
                predation(b, a));
    }

    private Candidate predation(Summary prey, Summary predator) {
        String title = "Predator–prey (" + predator.species() + " eats " + prey.species() + ")";
        List<String> growth = new ArrayList<>(
                List.of("r*(1 - " + prey.species() + "/K) - a*" + predator.species(), "b*" + prey.species() + " - m"));
        if (!prey.equals(summaries.get(0))) {
            Collections.reverse(growth);
        }
        return new Candidate(
                "predator-prey",
                title,
                model(
                        title,
                        growth,
                        List.of(
                                positive("r", 0.6 * pace, "Growth rate of the prey when rare"),
                                positive("K", 5 * prey.typical(), "Carrying capacity of the prey"),
                                positive("a", 0.5 * pace / predator.typical(), "Death rate of prey for each predator"),
                                positive("b", 0.5 * pace / prey.typical(), "Birth rate of predators for each prey"),
                                positive("m", 0.5 * pace, "Death rate of predators"))),
                List.of(),
                Map.of());
    }

    private Model model(String title, List<String> growth, List<Parameter> own) {
        List<Parameter> parameters = new ArrayList<>(own);
        List<Definition.Species> species = new ArrayList<>();
        List<Definition.Term> drift = new ArrayList<>();
        List<Definition.Noise> noise = new ArrayList<>();
        List<String> equations = new ArrayList<>();
        for (int i = 0; i < summaries.size(); i++) {
            String n = summaries.get(i).species();
            String sigma = summaries.size() == 1 ? "sigma" : "sigma" + (i + 1);
            double guess = round(summaries.get(i).noise());
            parameters.add(
                    new Parameter(sigma, guess, 0.0, round(3 * guess), "Environmental noise in the growth of " + n));
            species.add(new Definition.Species(
                    n, Numbers.exact(round(summaries.get(i).first())), ""));
            drift.add(new Definition.Term(n, n + "*(" + growth.get(i) + " + " + sigma + "^2/2)"));
            noise.add(new Definition.Noise(
                    summaries.size() == 1 ? "environment" : "environment of " + n,
                    List.of(new Definition.Term(n, sigma + "*" + n))));
            equations.add("d ln " + n + " = " + (summaries.size() == 1 ? growth.get(i) : "(" + growth.get(i) + ")")
                    + " dt + " + sigma + " dW");
        }
        return Model.of(Definition.builder()
                .header(new Definition.Header(
                        title,
                        "Growth on the log scale, shaken by good and bad years: " + String.join(", and ", equations)
                                + ".",
                        timeUnit,
                        ""))
                .parameters(parameters)
                .species(species)
                .drift(drift)
                .noise(noise)
                .build());
    }

    private static Parameter positive(String name, double guess, String about) {
        return new Parameter(name, round(guess), round(guess / 10), round(4 * guess), about);
    }

    private static double round(double value) {
        return new BigDecimal(value, new MathContext(3)).doubleValue();
    }
}
