package brink.view.internal.viability;

import brink.analysis.Outcome;
import brink.analysis.viability.internal.Forecast;
import brink.analysis.viability.internal.RiskCurve;
import brink.analysis.viability.internal.ScenarioForecast;
import brink.analysis.viability.internal.ScenarioForecast.Occupancy;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.Scene;
import brink.view.census.CensusTables;
import brink.view.internal.band.BandMarks;
import brink.view.internal.band.FitBand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of a forecast. A scenario has the same colour and dash in each. */
record ForecastPlots(Scene scene, ViabilityQuestion question, Forecast forecast) {
    private static final int MOST_POINTS = 400;
    /** Abundance turns logarithmic by itself once its band spans more than this ratio to the start. */
    private static final double VAST = 200;

    Figure risk() {
        double[] grid = forecast.question().grid();
        double[] x = calendar(grid);
        List<Layer> layers = new ArrayList<>();
        Optional<BandMarks> band = fit().ask(scene, forecast.question().horizon())
                .flatMap(Outcome::current)
                .map(found -> new BandMarks(found, time -> calendar(new double[] {time})[0], 100));
        band.ifPresent(marks -> layers.addAll(marks.layers()));
        double top = band.map(BandMarks::highest).orElse(0.0);
        for (int s = 0; s < count(); s++) {
            RiskCurve curve = scenario(s).curve();
            double[] high = percents(curve, curve.high(), grid);
            Line line = Line.of(x, percents(curve, curve.risk(), grid), style(s));
            layers.add(Layer.of(
                    count() > 1 ? scenario(s).name() : band.isPresent() ? "At the estimates" : source(curve),
                    curve.isExact()
                            ? List.of(line)
                            : List.<Mark>of(Band.of(x, percents(curve, curve.low(), grid), high, style(s)), line)));
            top = Math.max(top, high[high.length - 1]);
        }
        return Figure.of(
                        "Risk that " + question.loss().words(),
                        timeAxis(x),
                        Axis.of("Risk by then (%)").range(0, top > 1e-250 ? Math.min(102, 1.1 * top) : 1))
                .with(layers)
                .withNote(
                        band.isPresent() && count() > 1
                                ? "The range and the mean are for “"
                                        + scenario(ViabilitySettings.chosen(scene, forecast))
                                                .name() + "”."
                                : "");
    }

    /** The bands of the scenario that is chosen, and the medians of all. */
    Figure abundance() {
        double[] x = calendar(forecast.question().grid());
        int chosen = ViabilitySettings.chosen(scene, forecast);
        double[][] fan = scenario(chosen).fan();
        double highest = DoubleStream.of(fan[4]).max().orElseThrow();
        boolean logarithmic =
                highest > 0 && (scene.get(ViabilitySettings.LOGARITHMIC) || highest > VAST * Math.max(1, fan[4][0]));
        // Zero has no place on a logarithmic axis, so a band that reaches it runs to the foot.
        double foot = !logarithmic
                ? Double.NEGATIVE_INFINITY
                : Stream.of(fan)
                                .flatMapToDouble(DoubleStream::of)
                                .filter(count -> count > 0)
                                .min()
                                .orElseThrow()
                        / 2;
        Axis up = Axis.of(forecast.question().abundanceName()).log(logarithmic);
        Figure figure = Figure.of(
                        titled("Abundance", chosen),
                        timeAxis(x),
                        logarithmic
                                ? up.from(foot)
                                : up.from(Math.min(
                                        0, DoubleStream.of(fan[0]).min().orElseThrow())))
                .with("90% of runs", band(x, fan[0], fan[4], foot, LayerStyles.outerBand(chosen)))
                .with("50% of runs", band(x, fan[1], fan[3], foot, LayerStyles.innerBand(chosen)));
        for (int s = 0; s < count(); s++) {
            figure = figure.with(
                    count() > 1 ? scenario(s).name() : "Median",
                    Line.of(x, scenario(s).fan()[2], style(s)));
        }
        OptionalDouble level = forecast.question().level();
        return (level.orElse(0) > 0
                        ? figure.with(Rule.horizontal(level.getAsDouble(), LayerStyles.LOSS_LEVEL)
                                .withLabel("loss"))
                        : figure)
                .withNote(count() > 1 ? "Lines are medians." : "")
                .withNote(
                        fit().draws().isPresent()
                                ? "At the estimates. The Fit view’s forecast allows for their uncertainty."
                                : "");
    }

    /** The chance of falling to each level or below at some time before the horizon. */
    Figure lowest() {
        List<Layer> layers = new ArrayList<>();
        double least = 0;
        for (int s = 0; s < count(); s++) {
            double[] minima = scenario(s).minima();
            int points = Math.min(MOST_POINTS, minima.length);
            int[] ranks = IntStream.rangeClosed(0, points)
                    .map(k -> (int) ((long) k * minima.length / points))
                    .toArray();
            double[] x = IntStream.of(ranks)
                    .mapToDouble(rank -> minima[Math.max(0, rank - 1)])
                    .toArray();
            double[] y = IntStream.of(ranks)
                    .mapToDouble(rank -> 100.0 * rank / minima.length)
                    .toArray();
            layers.add(Layer.of(
                    count() > 1 ? scenario(s).name() : "",
                    Line.of(x, y, style(s)).withSteps()));
            least = Math.min(least, minima[0]);
        }
        Figure figure = Figure.of(
                        "Lowest abundance up to the horizon",
                        Axis.of(forecast.question().abundanceName()).from(least),
                        Axis.of("Chance of falling this low (%)").range(0, 102))
                .with(layers);
        OptionalDouble level = forecast.question().level();
        return level.orElse(0) > 0
                ? figure.with(Rule.vertical(level.getAsDouble(), LayerStyles.LOSS_LEVEL)
                        .withLabel("loss"))
                : figure;
    }

    Figure occupancy() {
        double[] x = calendar(forecast.question().grid());
        int chosen = ViabilitySettings.chosen(scene, forecast);
        Occupancy own = scenario(chosen).occupancy().orElseThrow();
        Figure figure = Figure.of(
                        titled("Occupied patches", chosen),
                        timeAxis(x),
                        Axis.of("Patches occupied").range(0, 1.03 * own.chance().length))
                .with("90% of runs", Band.of(x, own.fan()[0], own.fan()[4], LayerStyles.outerBand(chosen)));
        for (int s = 0; s < count(); s++) {
            figure = figure.with(
                    count() > 1 ? scenario(s).name() : "Mean",
                    Line.of(x, scenario(s).occupancy().orElseThrow().mean(), style(s)));
        }
        return figure.withNote(count() > 1 ? "Lines are means." : "");
    }

    Figure patches() {
        double[] x = calendar(forecast.question().grid());
        int chosen = ViabilitySettings.chosen(scene, forecast);
        double[][] chance = scenario(chosen).occupancy().orElseThrow().chance();
        List<String> names = forecast.question().model().patches().orElseThrow().patches();
        boolean named = names.size() <= 16;
        double[][] values = new double[x.length][];
        Arrays.setAll(
                values,
                k -> Stream.of(chance).mapToDouble(patch -> 100 * patch[k]).toArray());
        double[] y = IntStream.range(0, chance.length)
                .mapToDouble(patch -> named ? patch : patch + 1)
                .toArray();
        return Figure.of(
                        titled("Chance that each patch is occupied", chosen),
                        timeAxis(x),
                        named ? Axis.categories("Patch", names) : Axis.of("Patch, in order"))
                .with(HeatMap.of(
                                x,
                                y,
                                values,
                                ColourScale.viridis("Occupied (%)").range(0, 100))
                        .cellwise());
    }

    private FitBand fit() {
        return ViabilitySettings.fits(scene, question).get(ViabilitySettings.chosen(scene, forecast));
    }

    private String titled(String title, int chosen) {
        return count() > 1 ? title + ": " + scenario(chosen).name() : title;
    }

    private Style style(int scenario) {
        return LayerStyles.scenario(
                scenario, scenario(scenario).name(), scenario == ViabilitySettings.chosen(scene, forecast));
    }

    private static Band band(double[] x, double[] low, double[] high, double foot, Style style) {
        return Band.of(x, atLeast(low, foot), atLeast(high, foot), style);
    }

    private static double[] atLeast(double[] values, double foot) {
        return DoubleStream.of(values).map(value -> Math.max(value, foot)).toArray();
    }

    private static double[] percents(RiskCurve curve, double[] shares, double[] grid) {
        return DoubleStream.of(grid)
                .map(time -> 100 * shares[curve.indexOf(time)])
                .toArray();
    }

    /** Calendar years if there is a census that dates the start. */
    private double[] calendar(double[] times) {
        OptionalDouble first = CensusTables.yearAt(scene.document(), 0);
        if (first.isEmpty()) {
            return times;
        }
        double perUnit = CensusTables.yearAt(scene.document(), 1).orElseThrow() - first.getAsDouble();
        return DoubleStream.of(times)
                .map(time -> first.getAsDouble() + time * perUnit)
                .toArray();
    }

    private Axis timeAxis(double[] x) {
        return Axis.of(x[0] == 0 ? forecast.question().model().timeLabel("Time") : "Year")
                .range(x[0], x[x.length - 1]);
    }

    private ScenarioForecast scenario(int index) {
        return forecast.scenarios().get(index);
    }

    private int count() {
        return forecast.scenarios().size();
    }

    private static String source(RiskCurve curve) {
        if (curve.isExact()) {
            return "Exact";
        }
        return curve.isAsymptotic()
                ? "Asymptotic, with its error"
                : (curve.isBySplitting() ? "Splitting" : "Runs") + ", with 95% interval";
    }
}
