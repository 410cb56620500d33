package brink.view.spectrum;

import brink.analysis.Outcome;
import brink.analysis.simulation.Method;
import brink.analysis.spectrum.Measurement;
import brink.analysis.spectrum.SpectralMatrix;
import brink.analysis.spectrum.Theory;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Theory as lines, over the exact process as bands and the Langevin equation as error bars. */
final class SpectrumPlots {
    private static final double[] NOWHERE = {};

    private final Model model;
    private final Theory.Result theory;
    private final int first;
    private final int second;
    private final List<Outcome<Measurement.Result>> estimates;
    private final List<Layer> simulated = new ArrayList<>();
    private final List<Layer> predicted = new ArrayList<>();

    private SpectrumPlots(Scene scene, Theory.Result theory) {
        this.theory = theory;
        model = scene.model();
        first = scene.get(SpectrumSettings.first(model));
        second = scene.get(SpectrumSettings.second(model));
        estimates = SpectrumSettings.estimates(scene);
    }

    static Plot plot(String id, String title, BiFunction<SpectrumPlots, String, Figure> draw) {
        return Plot.of(
                id,
                title,
                scene -> Plot.show(
                        title,
                        scene.get(new Theory(scene.model())),
                        theory -> draw.apply(new SpectrumPlots(scene, theory), title)));
    }

    Figure spectrum(String title) {
        List<double[][]> real =
                theory.spectrum().stream().map(SpectralMatrix::real).toList();
        eachSpecies(theory.frequencies(), real, Measurement.Result::real);
        Figure figure = assemble(
                title, frequencyAxis(), Axis.of("Spectral density S(ω)").log());
        return theory.period().isEmpty()
                ? figure
                : figure.with(
                        "Quasi-cycle",
                        Rule.vertical(2 * Math.PI / theory.period().getAsDouble(), LayerStyles.CYCLE_FREQUENCY));
    }

    Figure autocovariance(String title) {
        eachSpecies(theory.lags(), theory.autocovariance(), Measurement.Result::autocovariance);
        return withZero(assemble(title, lagAxis(0), Axis.of("Covariance C(τ)")));
    }

    Figure crossSpectrum(String title) {
        double[] grid = theory.frequencies();
        List<SpectralMatrix> spectrum = theory.spectrum();
        new Entry(first, second, 1, LayerStyles.REAL_PART)
                .add(
                        "Real part",
                        grid,
                        spectrum.stream().map(SpectralMatrix::real).toList(),
                        Measurement.Result::real);
        new Entry(first, second, 1, LayerStyles.IMAGINARY_PART)
                .add(
                        "Imaginary part",
                        grid,
                        spectrum.stream().map(SpectralMatrix::imaginary).toList(),
                        Measurement.Result::imaginary);
        String pair = model.symbol(first) + " and " + model.symbol(second);
        return withZero(assemble(title, frequencyAxis(), Axis.of("Cross-spectrum of " + pair)));
    }

    Figure crossCovariance(String title) {
        // C₁₂(−τ) is C₂₁(τ).
        for (Entry entry : List.of(
                new Entry(second, first, -1, LayerStyles.COVARIANCE),
                new Entry(first, second, 1, LayerStyles.COVARIANCE))) {
            entry.add("Theory", theory.lags(), theory.autocovariance(), Measurement.Result::autocovariance);
        }
        Axis up = Axis.of("Covariance of " + model.symbol(first) + "(t + τ) and " + model.symbol(second) + "(t)");
        return withZero(assemble(title, lagAxis(-theory.process().longestLag()), up));
    }

    private void eachSpecies(
            double[] grid, List<double[][]> values, Function<Measurement.Result, Measurement.Curve> curve) {
        for (int i : IntStream.of(first, second).distinct().toArray()) {
            Style style = i == first ? LayerStyles.FIRST_SPECIES : LayerStyles.SECOND_SPECIES;
            new Entry(i, i, 1, style).add(model.symbol(i) + ", theory", grid, values, curve);
        }
    }

    private Figure assemble(String title, Axis across, Axis up) {
        Figure figure = Figure.of(title, across, up).with(simulated).with(predicted);
        for (Outcome<Measurement.Result> estimate : estimates) {
            List<Layer> key = estimate.drawable().stream()
                    .map(result -> layer(result.method(), NOWHERE, NOWHERE, NOWHERE, LayerStyles.LEGEND_KEY)
                            .withName(
                                    result.method() == Method.LANGEVIN
                                            ? "Langevin"
                                            : result.method() == Method.EXACT ? "Exact" : "Hybrid"))
                    .toList();
            figure = figure.with(key);
        }
        return figure;
    }

    private static Figure withZero(Figure figure) {
        List<Layer> layers = new ArrayList<>(figure.layers());
        layers.add(0, Layer.of(Rule.horizontal(0, LayerStyles.ZERO)));
        return figure.withLayers(layers);
    }

    private Axis frequencyAxis() {
        double[] grid = theory.frequencies();
        String unit = model.definition().header().timeUnit();
        return Axis.of("Angular frequency ω" + (unit.isEmpty() ? "" : " (rad/" + unit + ")"))
                .log()
                .range(grid[0], grid[grid.length - 1]);
    }

    private Axis lagAxis(double from) {
        return Axis.of(model.timeLabel("Lag τ")).range(from, theory.process().longestLag());
    }

    private static Layer layer(Method method, double[] grid, double[] values, double[] margins, Style style) {
        double[] low = IntStream.range(0, grid.length)
                .mapToDouble(k -> values[k] - margins[k])
                .toArray();
        double[] high = IntStream.range(0, grid.length)
                .mapToDouble(k -> values[k] + margins[k])
                .toArray();
        Style plain = style.solid().thin().withId(method == Method.LANGEVIN ? "langevin" : "simulation");
        return method != Method.LANGEVIN
                ? Layer.of(Band.of(grid, low, high, plain.withOpacity(0.3)))
                : Layer.of(
                        ErrorBars.vertical(grid, low, high, plain.withOpacity(0.6)),
                        Markers.of(grid, values, plain).withSize(3.5).open());
    }

    /** One entry of the matrices, drawn against its grid times a sign. */
    private final class Entry {
        private final int row;
        private final int column;
        private final int sign;
        private final Style style;

        Entry(int row, int column, int sign, Style style) {
            this.row = row;
            this.column = column;
            this.sign = sign;
            this.style = style;
        }

        void add(
                String name,
                double[] grid,
                List<double[][]> values,
                Function<Measurement.Result, Measurement.Curve> part) {
            predicted.add(Layer.of(name, Line.of(signed(grid), pick(values), style)));
            for (Outcome<Measurement.Result> estimate : estimates) {
                estimate.drawable().ifPresent(result -> {
                    Measurement.Curve curve = part.apply(result);
                    simulated.add(layer(
                                    result.method(),
                                    signed(curve.grid()),
                                    pick(curve.values()),
                                    pick(curve.margins()),
                                    style)
                            .withStale(estimate.isStale()));
                });
            }
        }

        private double[] signed(double[] grid) {
            return Arrays.stream(grid).map(x -> sign * x).toArray();
        }

        private double[] pick(List<double[][]> matrices) {
            return matrices.stream().mapToDouble(matrix -> matrix[row][column]).toArray();
        }
    }
}
