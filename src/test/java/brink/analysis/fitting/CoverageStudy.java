package brink.analysis.fitting;

import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.internal.particle.CountDraws;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Counts simulated from known values, fitted as a user would fit them, to see how often the 95% intervals hold the truth. */
record CoverageStudy(
        String name, FitMethod method, String model, ObservationLaw law, double error, int counts, List<String> free) {
    /** Fewer than Brink would choose, which is quicker and a harder test of the allowance for Monte Carlo error. */
    private static final int PARTICLES = 100;

    private static final String TREND = """
            parameters = { mu = 0.02, sigma = 0.15 }
            species = { N = 100 }
            drift = { N = "N*(mu + sigma^2/2)" }
            noise = [{ effect = { N = "sigma*N" } }]
            """;
    private static final String GOMPERTZ = """
            parameters = { r = 0.4, K = 100, sigma = 0.3 }
            species = { N = 30 }
            drift = { N = "N*(r*log(K/N) + sigma^2/2)" }
            noise = [{ effect = { N = "sigma*N" } }]
            """;
    private static final String RICKER = GOMPERTZ.replace("log(K/N)", "(1 - N/K)");
    private static final String LOGISTIC = """
            parameters = { r = 0.7, K = 500 }
            species = { N = 5 }
            drift = { N = "r*N*(1 - N/K)" }
            """;
    private static final String BIRTHS = """
            parameters = { b = 1, K = 500 }
            species = { N = 100 }
            events = [{ change = { N = 1 }, rate = "b*N" }, { change = { N = -1 }, rate = "N*(0.5 + 0.5*N/K)" }]
            """;
    private static final String ARRIVALS = """
            parameters = { a = 1.5, d = 0.25 }
            species = { N = 30 }
            events = [{ change = { N = 1 }, rate = "a" }, { change = { N = -1 }, rate = "d*N" }]
            """;
    private static final String STAGES = """
            parameters = { s = 0.7, f = 0.7 }
            species = { J = 20, N = 30 }
            matrix = { years = [{ survival = [[0, 0], [0.5, "s"]], births = [[0, "f"], [0, 0]] }] }
            interventions = [{ rate = "0.1", set = { N = "binomial(N, 0.7)" } }]
            """;

    static final List<CoverageStudy> ALL = List.of(
            of("Logistic", FitMethod.TRAJECTORY, LOGISTIC, ObservationLaw.LOGNORMAL, 0.2, 15, "r", "K"),
            of("Trend", FitMethod.GAUSSIAN, TREND, ObservationLaw.EXACT, 0, 15, "mu", "sigma"),
            of("Gompertz", FitMethod.GAUSSIAN, GOMPERTZ, ObservationLaw.LOGNORMAL, 0.15, 40, "r", "K", "sigma"),
            of("Ricker", FitMethod.GAUSSIAN, RICKER, ObservationLaw.EXACT, 0, 30, "r", "K", "sigma"),
            of("Births", FitMethod.GAUSSIAN, BIRTHS, ObservationLaw.POISSON, 0, 20, "b", "K"),
            of("Arrivals", FitMethod.EXACT, ARRIVALS, ObservationLaw.EXACT, 0, 20, "a", "d"),
            of("Gompertz", FitMethod.PARTICLE, GOMPERTZ, ObservationLaw.POISSON, 0, 20, "r", "K", "sigma"),
            of("Stages", FitMethod.PARTICLE, STAGES, ObservationLaw.POISSON, 0, 12, "s"));

    /**
     * What became of some sets of counts.
     *
     * @param covered by unknown, the share of the sets whose interval held the truth; a refused fit holds nothing
     */
    record Outcome(Map<String, Double> covered, int refused) {
        double mean() {
            return covered.values().stream()
                    .mapToDouble(share -> share)
                    .average()
                    .orElseThrow();
        }
    }

    private static CoverageStudy of(
            String name, FitMethod method, String model, ObservationLaw law, double error, int counts, String... free) {
        return new CoverageStudy(name, method, model, law, error, counts, List.of(free));
    }

    Outcome run(int sets) {
        Model truth = TomlReader.read("format = 2\n" + model).model();
        Simulator simulator = new Simulator(truth, Method.suiting(truth), Boundary.NONE, 2024);
        Map<String, Double> covered = new TreeMap<>();
        int refused = 0;
        for (int set = 0; set < sets; set++) {
            try {
                FitResult fit = new FitAnalysis(question(truth, simulator, set)).run(Monitor.of(Progress.silent(1)));
                for (ParameterEstimate found : fit.estimates()) {
                    double value = found.kind() == ParameterEstimate.Kind.ERROR ? error : truth.value(found.name());
                    covered.merge(found.name(), found.low() <= value && value <= found.high() ? 1.0 : 0, Double::sum);
                }
            } catch (BrinkException e) {
                refused++;
            }
        }
        covered.replaceAll((name, hits) -> hits / sets);
        return new Outcome(covered, refused);
    }

    /** The first guesses are off by up to a factor of 1.4, so that the search is not handed the answer. */
    private FitQuestion question(Model truth, Simulator simulator, int set) {
        CounterRandom random = new CounterRandom(7, set);
        CountDraws draws = new CountDraws(random);
        Run run = simulator.start(set);
        double[] times = IntStream.range(0, counts)
                .mapToDouble(c -> law == ObservationLaw.EXACT ? c : c + 1)
                .toArray();
        double[] seen = new double[counts];
        for (int c = 0; c < counts; c++) {
            run.advance(times[c], Progress.NONE);
            seen[c] = draws.count(law, run.count(truth.speciesNames().indexOf("N")), error);
        }
        Model guess = truth;
        for (String parameter : free) {
            guess = guess.with(parameter, truth.value(parameter) * Math.pow(1.4, 2 * random.uniform() - 1));
        }
        return FitQuestion.of(
                        guess, CountSeries.of("N", times, seen), law, FirstCount.KNOWN, free.toArray(String[]::new))
                .withMethod(method)
                .withParticles(method == FitMethod.PARTICLE ? PARTICLES : 0)
                .withSeed(set);
    }

    @Override
    public String toString() {
        return name + " by " + method.key();
    }
}
