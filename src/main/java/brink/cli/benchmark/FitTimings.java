package brink.cli.benchmark;

import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.particle.CountDraws;
import brink.analysis.fit.internal.particle.ParticleLikelihood;
import brink.analysis.fitting.FamilyAnalysis;
import brink.analysis.fitting.FitAnalysis;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.base.Numbers;
import brink.base.Progress;
import brink.io.toml.TomlReader;
import brink.model.Definition;
import brink.model.Model;
import brink.view.internal.fitting.FamilyRisks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The particle filter beside C, and whole fits. Published counts are read from {@code data} beside the baselines. */
public final class FitTimings {
    private static final Progress ONE_CORE = Progress.silent(1);
    private static final Progress TWO_CORES = Progress.silent(2);
    private static final int PARTICLES = 10_000;
    private static final int ROUNDS = 3;
    private static final int HORIZON = 50;

    /** As in particle_filter.c: a year keeps e^−0.1 of ln(N/K), and adds an sd of 0.1. */
    private static final String GOMPERTZ = """
            format = 1
            parameters = { r = 0.1, K = 100, sigma = 0.10504 }
            species = { N = 100 }
            drift = { N = "N*(r*log(K/N) + sigma^2/2)" }
            noise = [{ effect = { N = "sigma*N" } }]
            loss = { when = "N <= 50" }
            """;

    private static final String SCHOOL = """
            format = 1
            parameters = { beta = 1.9, gamma = 0.5 }
            species = { S = 762, I = 1 }
            events = [{ change = { S = -1, I = 1 }, rate = "beta*S*I/763" }, { change = { I = -1 }, rate = "gamma*I" }]
            """;

    private static final String MIXTURE = """
            format = 1
            parameters = { r1 = 1, K1 = 500, alpha = 0.5, r2 = 1, K2 = 200, beta = 0.5 }
            species = { A = 2, C = 2 }
            drift = { A = "r1*A*(1 - (A + alpha*C)/K1)", C = "r2*C*(1 - (C + beta*A)/K2)" }
            """;

    private static final String SCHOOL_FILE = "boarding_school_flu.csv";
    private static final String MIXTURE_FILE = "gause_mixed.csv";

    private final Peers peers;
    private final Optional<Path> data;

    public FitTimings(Peers peers, Optional<Path> baselines) {
        this.peers = peers;
        data = baselines.map(folder -> folder.toAbsolutePath().normalize().resolveSibling("data"));
    }

    public List<Measurement> measure() {
        Optional<FitQuestion> school = read(SCHOOL_FILE, Map.of("I", "in_bed"))
                .map(series -> FitQuestion.of(
                        model(SCHOOL), series, ObservationLaw.POISSON, FirstCount.KNOWN, "beta", "gamma"));
        Optional<FitQuestion> mixture = read(MIXTURE_FILE, Map.of("A", "aurelia", "C", "caudatum"))
                .map(series -> FitQuestion.of(
                        model(MIXTURE),
                        series,
                        ObservationLaw.LOGNORMAL,
                        FirstCount.KNOWN,
                        "r1",
                        "K1",
                        "alpha",
                        "r2",
                        "K2",
                        "beta"));
        Optional<FitQuestion> guessed = school.map(
                question -> question.withModel(question.model().with("beta", 1).with("gamma", 0.25)));
        FitQuestion gompertz = FitQuestion.of(
                        model(GOMPERTZ), simulated(100), ObservationLaw.LOGNORMAL, FirstCount.KNOWN)
                .withObservations(
                        List.of(Observation.of("N", ObservationLaw.LOGNORMAL).withError(0.1)));
        return List.of(
                filter("Gompertz filter against particle_filter.c", gompertz, peers::particleFilter, "steps", 1),
                school.map(question -> filter(
                                "Boarding-school filter against direct_method.c",
                                question,
                                peers::directMethod,
                                "events",
                                1.5))
                        .orElseGet(() -> Measurement.atLeast(
                                "Boarding-school filter", needs(SCHOOL_FILE), Double.NaN, "×", 1.5)),
                family(),
                fit("Gause's mixture, with intervals", mixture, MIXTURE_FILE, 5),
                fit("The boarding school, with intervals", guessed, SCHOOL_FILE, 20),
                fit(
                        "The same by the particle filter",
                        guessed.map(question -> question.withMethod(FitMethod.PARTICLE)),
                        SCHOOL_FILE,
                        20));
    }

    /** One thread. Brink and the peer take turns. */
    private static Measurement filter(
            String work, FitQuestion question, DoubleSupplier peer, String unit, double target) {
        FitProblem problem = FitProblem.of(question.withParticles(PARTICLES));
        ParticleLikelihood likelihood = ParticleLikelihood.of(problem);
        Runnable pass = () -> likelihood.logAt(problem.guess(), ONE_CORE);
        double steps = (double) likelihood.steps(problem.guess(), ONE_CORE);
        double ownSeconds = 0;
        double peerSeconds = 0;
        for (int round = 0; round < ROUNDS; round++) {
            peerSeconds += 1 / peer.getAsDouble();
            ownSeconds += WorkTimer.warm(5, pass) / steps;
        }
        String detail = Numbers.significant(ROUNDS / ownSeconds / 1e6, 3) + " against "
                + Numbers.significant(ROUNDS / peerSeconds / 1e6, 3) + " million " + unit + "/s";
        return Measurement.atLeast(work, detail, peerSeconds / ownSeconds, "×", target);
    }

    private static Measurement family() {
        FamilyAnalysis family = FamilyAnalysis.of(simulated(40), List.of("N"), "year");
        Definition.Loss loss = model(GOMPERTZ).definition().loss();
        List<FamilyRisks> found = new ArrayList<>();
        double seconds = WorkTimer.warm(
                3,
                () -> found.add(FamilyRisks.of(
                        family.run(Monitor.of(TWO_CORES)),
                        loss,
                        HORIZON,
                        1,
                        band -> Optional.of(band.run(Monitor.of(TWO_CORES))))));
        String detail = found.get(0).bands().size() + " models, each with its risk in " + HORIZON + " years";
        return Measurement.atMost("The standard family on 40 counts, with risk bands", detail, seconds, " s", 3);
    }

    private static Measurement fit(String work, Optional<FitQuestion> question, String file, double target) {
        if (question.isEmpty()) {
            return Measurement.atMost(work, needs(file), Double.NaN, " s", target);
        }
        List<FitResult> fits = new ArrayList<>();
        double seconds = WorkTimer.seconds(() -> fits.add(new FitAnalysis(question.get()).run(Monitor.of(TWO_CORES))));
        FitResult fit = fits.get(0);
        String detail = fit.method().words() + ", log likelihood "
                + Numbers.fixed(fit.logLikelihood().value(), 2);
        return Measurement.atMost(work, detail, seconds, " s", target);
    }

    private static String needs(String file) {
        return "needs data/" + file + " beside the --baselines folder";
    }

    private static Model model(String text) {
        return TomlReader.read(text).model();
    }

    private static CountSeries simulated(int years) {
        Run run = new Simulator(model(GOMPERTZ), Method.LANGEVIN, Boundary.NONE, 1).start(0);
        CountDraws draws = new CountDraws(new CounterRandom(2, 0));
        double[] times = IntStream.rangeClosed(1, years).asDoubleStream().toArray();
        double[] counts = new double[years];
        for (int year = 0; year < years; year++) {
            run.advance(times[year], ONE_CORE);
            counts[year] = draws.count(ObservationLaw.LOGNORMAL, run.count(0), 0.1);
        }
        return CountSeries.of("N", times, counts);
    }

    /** The first column is the time. */
    private Optional<CountSeries> read(String file, Map<String, String> columns) {
        try {
            if (data.isEmpty()) {
                return Optional.empty();
            }
            List<List<String>> lines = Files.readAllLines(data.get().resolve(file)).stream()
                    .filter(line -> !line.isBlank())
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
            List<List<String>> rows = lines.subList(1, lines.size());
            Map<String, List<Double>> counts = columns.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            column -> numbers(rows, lines.get(0).indexOf(column.getValue()))));
            return Optional.of(new CountSeries(
                    "", rows.stream().map(row -> row.get(0)).toList(), numbers(rows, 0), counts, Map.of()));
        } catch (IOException | IndexOutOfBoundsException | NumberFormatException missingOrOther) {
            return Optional.empty();
        }
    }

    private static List<Double> numbers(List<List<String>> rows, int column) {
        return rows.stream()
                .map(row -> row.get(column).isBlank() ? Double.NaN : Double.parseDouble(row.get(column)))
                .toList();
    }
}
