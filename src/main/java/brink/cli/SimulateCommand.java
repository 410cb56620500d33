package brink.cli;

import brink.analysis.Monitor;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.StepError;
import brink.analysis.simulation.TimeScale;
import brink.analysis.simulation.internal.caveat.EnsembleCaveats;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.model.Document;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink simulate}. */
@Command(name = "simulate", description = "Simulate random paths, and print their mean and standard deviation.")
final class SimulateCommand extends ModelCommand {
    private static final int DEFAULT_RECORDS = 20;
    private static final int FEWEST_FOR_QUANTILES = 20;
    private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

    @Option(names = "--until", paramLabel = "T", description = "The end time (default: about ten relaxation times).")
    private @Nullable String until;

    @Option(names = "--every", paramLabel = "DT", description = "The time between records (default: T/20).")
    private @Nullable String every;

    @Option(names = "--runs", paramLabel = "N", description = "Independent runs (default: 1).")
    private int runs = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
    private long seed = 1;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "exact (the default where it applies), leap (for large counts), hybrid (the default for events with noise) or langevin.")
    private @Nullable String method;

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = document.model();
        if (runs < 1) {
            throw new InputException("--runs must be at least 1.");
        }
        double end = until == null ? TimeScale.round(10 * TimeScale.of(model)) : positive("--until", until);
        double step = every == null ? end / DEFAULT_RECORDS : positive("--every", every);
        Ensemble ensemble =
                new Ensemble(model, method == null ? Method.suiting(model) : method(method), end, step, runs, seed);
        ensemble.prepare();
        long started = System.nanoTime();
        Ensemble.Reached reached = ensemble.asFarAsPossible(Monitor.of(progress));
        double seconds = (System.nanoTime() - started) / 1e9;
        Ensemble.Result result = reached.result();
        double[] times = result.times();
        boolean stepped = result.method() == Method.LANGEVIN && runs > 1;
        double[][] stepErrors =
                stepped ? StepError.of(model, times, progress) : new double[model.dimension()][times.length];
        JsonBuilder json = new JsonBuilder()
                .put("method", result.method().name().toLowerCase(Locale.ROOT))
                .put("runs", runs)
                .put("seed", seed)
                .put("times", result.times())
                .put("mean", bySpecies(model, result.mean()))
                .put("sd", bySpecies(model, result.sd()))
                .put("quantiles", runs > 1 ? quantiles(model, result) : null)
                .put("events", result.events())
                .put("seconds", seconds)
                .put("step_error", stepped ? bySpecies(model, stepErrors) : null)
                .put("stopped", reached.stop().orElse(null));
        String headline = (runs == 1 ? "One run" : runs + " runs") + " of the "
                + result.method().words() + " with seed " + seed + ": " + result.events()
                + (result.method() == Method.EXACT ? " events." : " steps.");
        List<String> notes = new ArrayList<>();
        reached.stop()
                .ifPresent(reason -> notes.add(reason + " The records end at t = "
                        + Numbers.significant(times[times.length - 1], 6)
                        + (runs == 1 ? "." : ", the last that every run reached.")));
        EnsembleCaveats.roundedStart(model, result.method(), 0).ifPresent(notes::add);
        EnsembleCaveats.heavyTail(model, result).ifPresent(notes::add);
        if (!stepped || Double.isNaN(stepErrors[0][times.length - 1])) {
            EnsembleCaveats.stepLeftOut(result).ifPresent(notes::add);
        }
        List<Table> tables = new ArrayList<>(List.of(table(model, result, stepErrors)));
        if (runs >= FEWEST_FOR_QUANTILES) {
            tables.add(quantileTable(model, result));
        }
        return new CommandAnswer(json, headline, tables, notes, reached.stop().isEmpty());
    }

    private static JsonBuilder quantiles(Model model, Ensemble.Result result) {
        double[][][] all = new double[SHARES.length][model.dimension()][result.times().length];
        for (int i = 0; i < model.dimension(); i++) {
            for (int k = 0; k < result.times().length; k++) {
                double[] found = result.sample().quantiles(i, k, SHARES);
                for (int q = 0; q < SHARES.length; q++) {
                    all[q][i][k] = found[q];
                }
            }
        }
        JsonBuilder json = new JsonBuilder().put("runs", result.sample().size());
        for (int q = 0; q < SHARES.length; q++) {
            json.put(Numbers.exact(SHARES[q]), bySpecies(model, all[q]));
        }
        return json;
    }

    private static Table quantileTable(Model model, Ensemble.Result result) {
        int last = result.times().length - 1;
        int size = result.sample().size();
        return new Table(
                "Quantiles at t = " + Numbers.significant(result.times()[last], 10)
                        + (size < result.runs() ? ", of the first " + size + " runs" : ""),
                List.of("Species", "5%", "25%", "Median", "75%", "95%"),
                IntStream.range(0, model.dimension())
                        .mapToObj(i -> Stream.concat(
                                        Stream.of(model.speciesNames().get(i)),
                                        Arrays.stream(result.sample().quantiles(i, last, SHARES))
                                                .mapToObj(count -> Numbers.significant(count, 4)))
                                .toList())
                        .toList());
    }

    /** Reads the value of {@code --method}. */
    static Method method(String name) {
        for (Method known : Method.values()) {
            if (known.name().equalsIgnoreCase(name)) {
                return known;
            }
        }
        throw new InputException("--method must be exact, leap, hybrid or langevin, not \"" + name + "\".");
    }

    private static double positive(String name, String text) {
        double value = flag(name, () -> Numbers.parse(text));
        if (value <= 0) {
            throw new InputException(name + " must be positive, and " + text + " is not.");
        }
        return value;
    }

    private static JsonBuilder bySpecies(Model model, double[][] series) {
        JsonBuilder json = new JsonBuilder();
        List<String> names = model.speciesNames();
        for (int i = 0; i < series.length; i++) {
            json.put(names.get(i), series[i]);
        }
        return json;
    }

    private static Table table(Model model, Ensemble.Result result, double[][] stepErrors) {
        boolean single = result.runs() == 1;
        List<String> columns = new ArrayList<>(List.of(model.timeLabel("Time")));
        for (String name : model.speciesNames()) {
            columns.addAll(
                    single
                            ? List.of(name)
                            : List.of(
                                    "Mean " + name + (result.method() == Method.LANGEVIN ? " ± error" : " ± s.e."),
                                    "SD " + name));
        }
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < result.times().length; k++) {
            List<String> row = new ArrayList<>(List.of(Numbers.significant(result.times()[k], 10)));
            for (int i = 0; i < model.dimension(); i++) {
                double mean = result.mean()[i][k];
                double sd = result.sd()[i][k];
                if (single) {
                    row.add(mean == Math.rint(mean) ? Numbers.exact(mean) : Numbers.significant(mean, 6));
                } else {
                    double fromStep = Double.isNaN(stepErrors[i][k]) ? 0 : stepErrors[i][k];
                    row.add(Numbers.withError(mean, Math.hypot(sd / Math.sqrt(result.runs()), fromStep)));
                    row.add(Numbers.significant(sd, 3));
                }
            }
            rows.add(row);
        }
        return new Table("", columns, rows);
    }
}
