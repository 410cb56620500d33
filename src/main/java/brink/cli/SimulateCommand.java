package brink.cli;

import brink.analysis.Monitor;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Path;
import brink.analysis.simulation.StepError;
import brink.analysis.simulation.TimeScale;
import brink.analysis.simulation.internal.report.EnsembleCaveats;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.EnsembleTables;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink simulate}. */
@Command(name = "simulate", description = "Simulate random paths, and print their mean and standard deviation.")
final class SimulateCommand extends ModelCommand {
    private static final int DEFAULT_RECORDS = 20;

    @Option(
            names = "--until",
            paramLabel = "T",
            description = "The end time (default: the model's horizon, or about ten relaxation times).")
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
        double end = until == null
                ? model.loss().horizon().orElseGet(() -> TimeScale.round(10 * TimeScale.of(model)))
                : positive("--until", until);
        double step = every == null ? TimeScale.onBeat(model, end / DEFAULT_RECORDS) : positive("--every", every);
        List<RecordedQuantity> recorded = RecordedQuantity.all(model);
        Ensemble ensemble = new Ensemble(
                model,
                method == null ? Method.suiting(model) : method(method),
                end,
                step,
                runs,
                seed,
                RecordedQuantity.formulas(model, recorded));
        ensemble.prepare();
        long started = System.nanoTime();
        Ensemble.Reached reached = ensemble.asFarAsPossible(Monitor.of(progress));
        double seconds = (System.nanoTime() - started) / 1e9;
        Ensemble.Result result = reached.result();
        double[] times = result.times();
        boolean stepped = result.method() == Method.LANGEVIN && runs > 1;
        double[][] stepErrors = stepped
                ? withSums(model, recorded, StepError.of(model, times, progress))
                : new double[recorded.size()][times.length];
        JsonBuilder json = new JsonBuilder()
                .put("method", result.method().name().toLowerCase(Locale.ROOT))
                .put("runs", runs)
                .put("seed", seed)
                .put("times", result.times())
                .put("mean", byName(recorded, result.mean()))
                .put("sd", byName(recorded, result.sd()))
                .put("quantiles", runs > 1 ? quantiles(recorded, result) : null)
                .put("events", result.events())
                .put("seconds", seconds)
                .put("step_error", stepped ? byName(recorded, stepErrors) : null)
                .put("stopped", reached.stop().orElse(null));
        String headline = (runs == 1 ? "One run" : runs + " runs") + " of the "
                + result.method().words() + " with seed " + seed + ": " + result.events()
                + (result.method().countsEvents(model) ? " events." : " steps.");
        List<String> notes = new ArrayList<>();
        reached.stop()
                .ifPresent(reason -> notes.add(reason + " The records end at t = "
                        + Numbers.significant(times[times.length - 1], 6)
                        + (runs == 1 ? "." : ", the last that every run reached.")));
        EnsembleCaveats.roundedStart(model, result.method(), 0).ifPresent(notes::add);
        EnsembleCaveats.heavyTail(recorded, result).ifPresent(notes::add);
        if (!stepped || Double.isNaN(stepErrors[0][times.length - 1])) {
            EnsembleCaveats.stepLeftOut(result).ifPresent(notes::add);
        }
        List<Table> tables = new EnsembleTables(model, recorded, result).tables(stepErrors);
        return new CommandAnswer(json, headline, tables, notes, reached.stop().isEmpty());
    }

    private static JsonBuilder quantiles(List<RecordedQuantity> recorded, Ensemble.Result result) {
        double[] shares = EnsembleTables.shares();
        double[][][] all = new double[shares.length][recorded.size()][result.times().length];
        for (int i = 0; i < recorded.size(); i++) {
            for (int k = 0; k < result.times().length; k++) {
                double[] found = result.sample().quantiles(i, k, shares);
                for (int q = 0; q < shares.length; q++) {
                    all[q][i][k] = found[q];
                }
            }
        }
        JsonBuilder json = new JsonBuilder().put("runs", result.sample().size());
        for (int q = 0; q < shares.length; q++) {
            json.put(Numbers.exact(shares[q]), byName(recorded, all[q]));
        }
        return json;
    }

    /** A sum's error is at most the sum of its parts' errors. That of the occupancy is not known. */
    private static double[][] withSums(Model model, List<RecordedQuantity> recorded, double[][] errors) {
        Path parts = new Path(new double[errors[0].length], errors);
        return recorded.stream()
                .map(each -> each.kind() == RecordedQuantity.Kind.OCCUPANCY
                        ? Arrays.stream(errors[0]).map(error -> Double.NaN).toArray()
                        : parts.valuesOf(each.formula(), model))
                .toArray(double[][]::new);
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

    private static JsonBuilder byName(List<RecordedQuantity> recorded, double[][] series) {
        JsonBuilder json = new JsonBuilder();
        for (int i = 0; i < series.length; i++) {
            json.put(recorded.get(i).key(), series[i]);
        }
        return json;
    }
}
