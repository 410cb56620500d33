package brink.view.internal.fitting;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.Residual;
import brink.analysis.fit.StateBand;
import brink.analysis.viability.internal.band.CountForecast;
import brink.base.Symbols;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The counts against time: with what the fit makes of them and a forecast, or as residuals.
 *
 * @param counted the names of the quantities, in the order of the fit's observations
 */
record CountPlots(List<CountSeries> series, List<String> counted, CensusClock clock) {
    private static final List<Markers.Shape> SHAPES =
            List.of(Markers.Shape.CIRCLE, Markers.Shape.SQUARE, Markers.Shape.TRIANGLE, Markers.Shape.DIAMOND);
    /** Beyond this many, the series share their legend entries. */
    private static final int MOST_NAMED = 6;
    /** By itself the axis turns logarithmic where the counts or the forecast span more than this ratio. */
    private static final double VAST = 300;
    /** And a forecast may leave the plot this far beyond the counts. */
    private static final double REACH = 2.5;

    /** How the counts' axis is chosen. */
    enum Scale {
        AUTO,
        LINEAR,
        LOG
    }

    Figure counts(Optional<FitResult> fit, Optional<CountForecast.Fan> fan, OptionalDouble level, Scale scale) {
        double most = allCounts().max().orElse(1);
        double least = allCounts().filter(count -> count > 0).min().orElse(1);
        double median = fan.stream()
                .flatMap(found -> List.of(found.values()).stream())
                .flatMapToDouble(quantity -> DoubleStream.of(quantity[2]))
                .max()
                .orElse(0);
        double upper = fan.stream()
                .flatMap(found -> List.of(found.values()).stream())
                .flatMapToDouble(quantity -> DoubleStream.of(quantity[4]))
                .max()
                .orElse(0);
        boolean log = scale == Scale.LOG
                || (scale == Scale.AUTO
                        && allCounts().allMatch(count -> count > 0)
                        && (most > VAST * least || upper > 2 * REACH * most || apart()));
        double foot = log ? Math.min(least, level.orElse(0) > 0 ? level.getAsDouble() : least) / 2 : 0;
        List<Layer> layers = new ArrayList<>();
        double top = most;
        if (fan.isPresent()) {
            for (int q = 0; q < fan.get().values().length; q++) {
                double[][] values = fan.get().values()[q];
                layers.addAll(forecast(fan.get().times(), values, q, foot));
            }
            top = Math.min(Math.max(most, upper), Math.max((log ? 30 : REACH) * most, (log ? 3 : 1.2) * median));
        }
        for (int s = 0; s < series.size(); s++) {
            for (int q = 0; q < counted.size(); q++) {
                if (fit.isPresent()) {
                    layers.addAll(fitted(fit.get(), s, q, foot));
                }
            }
        }
        if (fit.isPresent()) {
            top = Math.max(
                    top,
                    Math.min(
                            1.5 * most,
                            fit.get().residuals().stream()
                                    .mapToDouble(Residual::high)
                                    .max()
                                    .orElse(0)));
        }
        Figure figure = Figure.of(
                        fan.isPresent() ? "Counts and forecast" : "Counts",
                        fan.map(found -> clock.axis().to(clock.after(found.times()[found.times().length - 1])))
                                .orElse(clock.axis()),
                        Axis.of(counted.size() == 1 ? Symbols.pretty(counted.get(0)) : "Count")
                                .log(log)
                                .range(
                                        Math.min(
                                                foot,
                                                log ? foot : allCounts().min().orElse(0)),
                                        top > 0 ? top * (log ? 1.3 : 1.06) : 1))
                .with(layers)
                .with(observed());
        if (fan.isPresent()) {
            figure = figure.with(Rule.vertical(clock.after(0), LayerStyles.LAST_CENSUS))
                    .withNote(
                            series.size() * counted.size() > 1
                                    ? "Shading holds 95%, and in the forecast also 50%."
                                    : "");
        }
        return level.orElse(0) > 0 && fan.isPresent()
                ? figure.with(Rule.horizontal(level.getAsDouble(), LayerStyles.LOSS_LEVEL)
                        .withLabel("loss"))
                : figure;
    }

    Figure residuals(FitResult fit) {
        if (fit.residuals().isEmpty()) {
            return Figure.message("Residuals", "The residuals come once the best values are found.");
        }
        double reach = Math.max(
                3,
                fit.residuals().stream()
                        .mapToDouble(r -> Math.abs(r.score()))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        Figure figure = Figure.of(
                        "Each count against what was expected",
                        clock.axis(),
                        Axis.of("Standard deviations above").range(-1.1 * reach, 1.1 * reach))
                .with(Rule.horizontal(0, LayerStyles.FIRM_ZERO))
                .with(Layer.of(
                        "19 in 20 should lie between",
                        Rule.horizontal(-1.96, LayerStyles.CUTOFF),
                        Rule.horizontal(1.96, LayerStyles.CUTOFF)));
        for (int s = 0; s < series.size(); s++) {
            for (int q = 0; q < counted.size(); q++) {
                List<Residual> own = residuals(fit, s, q);
                if (!own.isEmpty()) {
                    figure = figure.with(
                            series.size() * counted.size() > 1 ? name(s, q) : "",
                            markers(values(own, this::place), values(own, Residual::score), s, q));
                }
            }
        }
        return figure;
    }

    private List<Layer> observed() {
        List<Layer> layers = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            CountSeries one = series.get(s);
            for (int q = 0; q < counted.size(); q++) {
                String quantity = counted.get(q);
                int[] rows = IntStream.range(0, one.size())
                        .filter(row -> !Double.isNaN(one.count(quantity, row)))
                        .toArray();
                if (rows.length > 0) {
                    layers.add(Layer.of(
                            series.size() * counted.size() > 1 ? name(s, q) : "Counts",
                            markers(
                                    IntStream.of(rows)
                                            .mapToDouble(
                                                    row -> clock.at(one.times().get(row)))
                                            .toArray(),
                                    IntStream.of(rows)
                                            .mapToDouble(row -> one.count(quantity, row))
                                            .toArray(),
                                    s,
                                    q)));
                }
            }
        }
        return layers;
    }

    /** Exact counts leave no doubt about the true number, so their band is what was expected of each from the one before. */
    private List<Layer> fitted(FitResult fit, int s, int q, double foot) {
        List<StateBand> states = fit.band().stream()
                .filter(state -> state.series() == s && state.observation() == q)
                .toList();
        List<Residual> own = residuals(fit, s, q);
        Style style = style(s, q, "fitted");
        boolean exact = fit.question().observations().get(q).law() == ObservationLaw.EXACT;
        boolean sure = states.stream().allMatch(state -> state.high() <= state.low());
        boolean alone = series.size() * counted.size() == 1;
        List<Layer> layers = new ArrayList<>();
        if (exact || sure) {
            layers.add(Layer.of(
                    alone ? "Expected, 95%" : "",
                    band(
                            values(own, this::place),
                            values(own, Residual::low),
                            values(own, Residual::high),
                            foot,
                            style.withOpacity(0.16))));
        } else {
            layers.add(Layer.of(
                    alone ? "True number, 95%" : "",
                    band(
                            values(states, state -> clock.at(state.time())),
                            values(states, StateBand::low),
                            values(states, StateBand::high),
                            foot,
                            style.withOpacity(0.16))));
        }
        Line line = exact
                ? Line.of(values(own, this::place), values(own, Residual::expected), style.thin())
                : Line.of(values(states, state -> clock.at(state.time())), values(states, StateBand::median), style);
        layers.add(Layer.of(layers.get(0).name(), line));
        return own.isEmpty() ? List.of() : layers;
    }

    private List<Layer> forecast(double[] times, double[][] fan, int q, double foot) {
        double[] x = DoubleStream.of(times).map(clock::after).toArray();
        Style style = counted.size() * series.size() == 1 ? LayerStyles.FORECAST : style(0, q, "forecast");
        boolean alone = counted.size() * series.size() == 1;
        return List.of(Layer.of(
                alone ? "Forecast, 50% and 95%" : "",
                band(x, fan[0], fan[4], foot, style.withOpacity(0.14)),
                band(x, fan[1], fan[3], foot, style.withOpacity(0.24)),
                Line.of(x, atLeast(fan[2], foot), style.dashed())));
    }

    /** Whether two quantities are so unlike in size that one would lie flat on a linear axis. */
    private boolean apart() {
        var highest = counted.stream()
                .mapToDouble(name -> counts(name).max().orElse(Double.NaN))
                .filter(Double::isFinite)
                .summaryStatistics();
        return highest.getMax() > 12 * highest.getMin();
    }

    private DoubleStream allCounts() {
        return counted.stream().flatMapToDouble(this::counts);
    }

    private DoubleStream counts(String name) {
        return series.stream()
                .flatMap(one -> one.counts().getOrDefault(name, List.of()).stream())
                .mapToDouble(count -> count)
                .filter(Double::isFinite);
    }

    private static List<Residual> residuals(FitResult fit, int s, int q) {
        return fit.residuals().stream()
                .filter(residual -> residual.series() == s && residual.observation() == q)
                .toList();
    }

    private double place(Residual residual) {
        return clock.at(series.get(residual.series()).times().get(residual.census()));
    }

    private Markers markers(double[] x, double[] y, int s, int q) {
        return Markers.of(x, y, style(s, q, "count"))
                .withShape(SHAPES.get((series.size() > 1 ? s : q) % SHAPES.size()))
                .withSize(x.length > 100 ? 3.5 : x.length > 25 ? 4.5 : 5.5);
    }

    private String name(int s, int q) {
        String site = series.size() > 1 && series.size() * counted.size() <= MOST_NAMED
                ? series.get(s).name()
                : "";
        return Symbols.pretty(counted.get(q)) + (site.isEmpty() ? "" : ", " + site);
    }

    /** By quantity, or by site if only one quantity was counted. */
    private Style style(int s, int q, String id) {
        return LayerStyles.series(
                        counted.size() == 1 ? s : q, id + "_" + counted.get(q) + (s == 0 ? "" : "_" + (s + 1)))
                .solid();
    }

    private static Band band(double[] x, double[] low, double[] high, double foot, Style style) {
        return Band.of(x, atLeast(low, foot), atLeast(high, foot), style);
    }

    /** Zero has no place on a logarithmic axis, so a band that reaches it runs to the foot. */
    private static double[] atLeast(double[] values, double foot) {
        return foot > 0
                ? DoubleStream.of(values)
                        .map(value -> Math.max(value, foot / 2))
                        .toArray()
                : values;
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> part) {
        return items.stream().mapToDouble(part).toArray();
    }
}
