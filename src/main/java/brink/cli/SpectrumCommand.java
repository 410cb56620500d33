package brink.cli;

import brink.analysis.internal.local.LocalCaveats;
import brink.analysis.simulation.TimeScale;
import brink.analysis.spectrum.LinearNoise;
import brink.analysis.spectrum.Measurement;
import brink.analysis.spectrum.SpectralMatrix;
import brink.analysis.spectrum.Theory;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.view.spectrum.SpectrumSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink spectrum}. */
@Command(name = "spectrum", description = "Find the spectral density and auto-covariance matrices of fluctuations.")
final class SpectrumCommand extends ModelCommand {
    private static final int DIGITS = 6;

    @Option(names = "--frequencies", paramLabel = "W,W", description = "Angular frequencies, in radians per unit time.")
    private @Nullable String frequencies;

    @Option(names = "--lags", paramLabel = "T,T", description = "Lags, of either sign.")
    private @Nullable String lags;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "Add an estimate from simulation: exact or langevin.")
    private @Nullable String method;

    @Option(names = "--runs", paramLabel = "N", description = "Runs for the estimate (default: a few seconds' worth).")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
    private long seed = 1;

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = settlingPart(document);
        Optional<double[]> typedFrequencies = list("--frequencies", frequencies);
        Optional<double[]> typedLags = list("--lags", lags);
        Optional<Measurement> request = measurement(model);
        Theory.Result theory = run(new Theory(model), progress.part(0, 0.1));
        LinearNoise process = theory.process();
        double[] omegas = typedFrequencies.orElseGet(() -> DoubleStream.concat(
                        DoubleStream.of(0),
                        Arrays.stream(process.frequencies(20)).map(TimeScale::round))
                .distinct()
                .toArray());
        double step = TimeScale.round(process.longestLag() / 10);
        double[] taus = typedLags.orElseGet(() -> IntStream.rangeClosed(0, 10)
                .mapToDouble(k -> Numbers.parse(Numbers.significant(k * step, 10)))
                .toArray());
        List<SpectralMatrix> spectrum =
                Arrays.stream(omegas).mapToObj(process::spectrum).toList();
        List<double[][]> covariances =
                Arrays.stream(taus).mapToObj(process::autocovariance).toList();
        JsonBuilder json = new JsonBuilder()
                .put("species", model.speciesNames())
                .put("equilibrium", process.equilibrium().state())
                .put("frequencies", omegas)
                .put(
                        "spectrum",
                        IntStream.range(0, omegas.length)
                                .mapToObj(k -> new JsonBuilder()
                                        .put("frequency", omegas[k])
                                        .put("real", spectrum.get(k).real())
                                        .put("imaginary", spectrum.get(k).imaginary()))
                                .toList())
                .put("lags", taus)
                .put("autocovariance", covariances)
                .put("period", number(theory.period()))
                .put("damped_period", number(process.dampedPeriod()))
                .put(
                        "peak_periods",
                        theory.peakPeriods().stream()
                                .map(SpectrumCommand::number)
                                .toList());
        List<Table> tables = new ArrayList<>(List.of(
                table(model, "Spectral density", "ω", omegas, true, (k, i, j) -> complex(spectrum.get(k), i, j)),
                table(
                        model,
                        "Covariance of the first at t + τ with the second at t",
                        "τ",
                        taus,
                        false,
                        (k, i, j) -> Numbers.significant(covariances.get(k)[i][j], DIGITS))));
        List<String> notes = new ArrayList<>(LocalCaveats.of(model));
        request.map(measurement -> run(measurement, progress.part(0.1, 1))).ifPresent(estimate -> {
            json.put("estimate", describe(estimate));
            tables.addAll(tables(model, estimate));
            SpectrumSummary.losses(estimate).ifPresent(notes::add);
        });
        return new CommandAnswer(json, SpectrumSummary.headline(model, theory), tables, notes, true);
    }

    private Optional<Measurement> measurement(Model model) {
        if (runs != null && (method == null || runs < Measurement.FEWEST_RUNS)) {
            throw new InputException("--runs needs --method, and must be at least " + Measurement.FEWEST_RUNS + ".");
        }
        return Optional.ofNullable(method)
                .map(name -> new Measurement(model, SimulateCommand.method(name), Optional.ofNullable(runs), seed));
    }

    private static Optional<double[]> list(String name, @Nullable String text) {
        return Optional.ofNullable(text).map(typed -> flag(name, () -> Numbers.parseList(typed)));
    }

    /** NaN, which is null in JSON, for none. */
    private static double number(OptionalDouble value) {
        return value.orElse(Double.NaN);
    }

    private static JsonBuilder describe(Measurement.Result estimate) {
        return new JsonBuilder()
                .put("runs", estimate.runs())
                .put("lost", estimate.lost())
                .put("frequencies", estimate.real().grid())
                .put("real", describe(estimate.real()))
                .put("imaginary", describe(estimate.imaginary()))
                .put("lags", estimate.autocovariance().grid())
                .put("autocovariance", describe(estimate.autocovariance()));
    }

    private static JsonBuilder describe(Measurement.Curve curve) {
        return new JsonBuilder().put("values", curve.values()).put("margins", curve.margins());
    }

    private static List<Table> tables(Model model, Measurement.Result estimate) {
        String source =
                " from " + estimate.runs() + " runs of the " + estimate.method().words() + ", with 95% margins";
        Measurement.Curve real = estimate.real();
        Measurement.Curve lagged = estimate.autocovariance();
        return List.of(
                table(model, "Real part of the spectral density" + source, "ω", real.grid(), true, cells(real)),
                table(model, "Covariance" + source, "τ", lagged.grid(), false, cells(lagged)));
    }

    private static Cell cells(Measurement.Curve curve) {
        return (k, i, j) ->
                Numbers.withError(curve.values().get(k)[i][j], curve.margins().get(k)[i][j]);
    }

    private static String complex(SpectralMatrix matrix, int i, int j) {
        double imaginary = matrix.imaginary()[i][j];
        return Numbers.significant(matrix.real()[i][j], DIGITS)
                + (imaginary == 0
                        ? ""
                        : (imaginary < 0 ? " - " : " + ") + Numbers.significant(Math.abs(imaginary), DIGITS) + "i");
    }

    private interface Cell {
        String at(int point, int first, int second);
    }

    /** A column for each pair of a few species, or else for each species with itself. */
    private static Table table(
            Model model, String title, String variable, double[] grid, boolean hermitian, Cell cell) {
        List<String> names = model.speciesNames();
        List<String> columns = new ArrayList<>(List.of(variable));
        List<List<String>> rows = Arrays.stream(grid)
                .<List<String>>mapToObj(x -> new ArrayList<>(List.of(Numbers.significant(x, DIGITS))))
                .toList();
        for (int i = 0; i < names.size(); i++) {
            for (int j = hermitian ? i : 0; j < names.size(); j++) {
                if (i == j || names.size() <= 3) {
                    columns.add(names.get(i) + ", " + names.get(j));
                    for (int k = 0; k < grid.length; k++) {
                        rows.get(k).add(cell.at(k, i, j));
                    }
                }
            }
        }
        return new Table(title, columns, rows);
    }
}
