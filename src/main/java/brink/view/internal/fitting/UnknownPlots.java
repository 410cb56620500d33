package brink.view.internal.fitting;

import brink.analysis.fit.FitResult;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.Profile;
import brink.analysis.viability.internal.band.WeightedValues;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.Bars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.internal.LayerStyles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a fit leaves open about one unknown, or about two together. */
record UnknownPlots(FitResult fit) {
    static final String NOT_YET = "The intervals come once the best values are found.";

    /** An axis turns logarithmic once its values span this ratio. */
    private static final double VAST = 50;

    private static final int BINS = 30;
    private static final int BETWEEN = 8;
    private static final int MOST_DOTS = 800;

    /** The profile where there is one, and otherwise the posterior. */
    Figure single(int index) {
        ParameterEstimate estimate = fit.estimates().get(index);
        return fit.profiles().stream()
                .filter(profile -> profile.name().equals(estimate.name())
                        && profile.values().size() > 1)
                .findFirst()
                .map(profile -> profile(profile, estimate))
                .orElseGet(() -> fit.sample().isEmpty() ? Figure.message("Interval", NOT_YET) : posterior(index));
    }

    private Figure profile(Profile profile, ParameterEstimate estimate) {
        double deepest = 1.5 * Math.max(profile.cutoff(), profile.upperCutoff());
        List<Double> drops = profile.drops();
        // As far as the first point on each side that is off the plot.
        int[] shown = IntStream.range(0, drops.size())
                .filter(k -> IntStream.rangeClosed(Math.max(0, k - 1), Math.min(drops.size() - 1, k + 1))
                        .anyMatch(near -> drops.get(near) < deepest))
                .filter(k -> Double.isFinite(drops.get(k)))
                .toArray();
        double[] x = IntStream.of(shown).mapToDouble(profile.values()::get).toArray();
        double[] y = IntStream.of(shown).mapToDouble(k -> -drops.get(k)).toArray();
        double middle = Math.max(x[0], Math.min(x[x.length - 1], estimate.estimate()));
        String name = EstimateText.symbol(estimate.name());
        return Figure.of(
                        "Profile of " + name,
                        axis(estimate, x[0], x[x.length - 1]),
                        Axis.of("Relative log likelihood").range(-deepest, 0.12 * deepest))
                .with(
                        "95% limit",
                        Line.of(
                                new double[] {x[0], middle, Double.NaN, middle, x[x.length - 1]},
                                new double[] {
                                    -profile.cutoff(),
                                    -profile.cutoff(),
                                    Double.NaN,
                                    -profile.upperCutoff(),
                                    -profile.upperCutoff()
                                },
                                LayerStyles.CUTOFF))
                .with(curve(x, y, axis(estimate, x[0], x[x.length - 1]).logarithmic()))
                .with(Layer.of("Estimate", Markers.at(middle, 0, LayerStyles.ESTIMATE)))
                .withNote(name + " = " + EstimateText.value(estimate) + "; 95% interval "
                        + EstimateText.interval(estimate) + ".");
    }

    /** A profile is near a parabola, so the root of its drop is what runs straight between the points that were computed. */
    private static Line curve(double[] x, double[] y, boolean logarithmic) {
        int last = (x.length - 1) * BETWEEN;
        double[][] points = new double[last + 1][];
        for (int k = 0; k <= last; k++) {
            int i = Math.max(0, Math.min(x.length - 2, k / BETWEEN));
            int next = Math.min(x.length - 1, i + 1);
            double share = (double) k / BETWEEN - i;
            double root = (1 - share) * Math.sqrt(Math.max(0, -y[i])) + share * Math.sqrt(Math.max(0, -y[next]));
            double at = logarithmic ? x[i] * Math.pow(x[next] / x[i], share) : x[i] + share * (x[next] - x[i]);
            points[k] = new double[] {at, -root * root};
        }
        return Line.through(points, LayerStyles.PROFILE);
    }

    private Figure posterior(int index) {
        ParameterEstimate estimate = fit.estimates().get(index);
        double[] values = values(index);
        double[] ends = new WeightedValues(values, weights()).quantiles(0.002, 0.998);
        double width = Math.max(ends[1] - ends[0], 1e-9 * Math.abs(ends[0]) + Double.MIN_NORMAL) / BINS;
        double[] shares = new double[BINS];
        for (int d = 0; d < values.length; d++) {
            if (values[d] >= ends[0] && values[d] <= ends[1]) {
                shares[Math.min(BINS - 1, (int) ((values[d] - ends[0]) / width))] +=
                        100 * fit.sample().get(d).weight();
            }
        }
        double[] centres = IntStream.range(0, BINS)
                .mapToDouble(bin -> ends[0] + (bin + 0.5) * width)
                .toArray();
        String name = EstimateText.symbol(estimate.name());
        Figure figure = Figure.of(
                        "Posterior of " + name,
                        Axis.of(EstimateText.label(fit, estimate)),
                        Axis.of("Share of the draws (%)").from(0))
                .with(Bars.vertical(centres, shares, width, LayerStyles.POSTERIOR))
                .with("Estimate", Rule.vertical(estimate.estimate(), LayerStyles.ESTIMATE));
        return figure.with(Layer.of(
                        "95% interval",
                        DoubleStream.of(estimate.low(), estimate.high())
                                .filter(Double::isFinite)
                                .mapToObj(end -> Rule.vertical(end, LayerStyles.CUTOFF))
                                .toList()))
                .withNote(name + " = " + EstimateText.value(estimate) + "; 95% interval "
                        + EstimateText.interval(estimate) + ".");
    }

    Figure pair(int first, int second) {
        if (fit.sample().isEmpty() || first == second) {
            return Figure.message("Pairs", first == second ? "A pair needs two fitted values." : NOT_YET);
        }
        ParameterEstimate across = fit.estimates().get(first);
        ParameterEstimate up = fit.estimates().get(second);
        List<ParameterDraw> draws = evenly();
        return Figure.of(
                        EstimateText.symbol(up.name()) + " against " + EstimateText.symbol(across.name()),
                        bounded(first),
                        bounded(second))
                .with(
                        "What the counts allow",
                        Markers.of(
                                        draws.stream()
                                                .mapToDouble(
                                                        draw -> draw.values().get(first))
                                                .toArray(),
                                        draws.stream()
                                                .mapToDouble(
                                                        draw -> draw.values().get(second))
                                                .toArray(),
                                        LayerStyles.DRAWS)
                                .withSize(3.5))
                .with(
                        "Estimate",
                        Markers.at(across.estimate(), up.estimate(), LayerStyles.ESTIMATE)
                                .withSize(9))
                .withNote("Rank correlation " + Numbers.fixed(fit.correlation(first, second), 2) + ".");
    }

    /** Draws of equal weight, by systematic resampling. */
    private List<ParameterDraw> evenly() {
        List<ParameterDraw> kept = new ArrayList<>();
        double due = 0.5;
        for (ParameterDraw draw : fit.sample()) {
            due += MOST_DOTS * draw.weight();
            if (due >= 1) {
                kept.add(draw);
                due %= 1;
            }
        }
        return kept;
    }

    /** Without the farthest draws, which would crowd the rest into a corner. */
    private Axis bounded(int index) {
        ParameterEstimate estimate = fit.estimates().get(index);
        double[] ends = new WeightedValues(values(index), weights()).quantiles(0.005, 0.995);
        double low = Math.min(
                ends[0], estimate.estimate() > 0 ? Math.max(estimate.estimate(), ends[0] / VAST) : estimate.estimate());
        double high = Math.max(ends[1], estimate.estimate());
        Axis axis = axis(estimate, low, high);
        double room = axis.logarithmic() ? Math.pow(high / low, 0.06) : 0.06 * (high - low);
        return !(high > low)
                ? axis
                : axis.logarithmic() ? axis.range(low / room, high * room) : axis.range(low - room, high + room);
    }

    /** A value whose interval reaches 0 stays on a linear axis, which shows that it does. */
    private Axis axis(ParameterEstimate estimate, double low, double high) {
        boolean nearZero = estimate.low() <= 0 && Double.isFinite(estimate.high());
        return Axis.of(EstimateText.label(fit, estimate)).log(low > 0 && high > VAST * low && !nearZero);
    }

    private double[] values(int index) {
        return fit.sample().stream()
                .mapToDouble(draw -> draw.values().get(index))
                .toArray();
    }

    private double[] weights() {
        return fit.sample().stream().mapToDouble(ParameterDraw::weight).toArray();
    }
}
