package brink.analysis.viability.internal.line;

import brink.model.Field;
import brink.model.LossCondition.LinearLevel;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The chance that one species has fallen to a level by each of some times. A trend has the inverse Gaussian law (Dennis,
 * Munholland and Scott, "Estimation of growth and extinction parameters for endangered species"). Any other diffusion is
 * a chain on ln N with Scharfetter and Gummel's rates, and single births and deaths are a chain already.
 *
 * @param basis how it was found, to follow "by the"
 */
public record LineRisk(double[] risks, String basis) {
    private static final int CELLS = 80;
    private static final int MOST_COUNTS = 600;
    /** A mesh ends where a return from there, or a climb to there, is rarer than e to minus this. */
    private static final double BARRIER = 16;

    private static final double DEVIATIONS = 6;
    private static final double HIGHEST = 300;

    /** Nothing if the model is not of these kinds. Doubling the fineness, from 1, quarters the error. */
    public static Optional<LineRisk> of(Model model, double[] times, int fineness) {
        OptionalDouble level = level(model);
        if (level.isEmpty()) {
            return Optional.empty();
        }
        return model.eventCount() > 0
                ? births(model, level.getAsDouble())
                        .map(chain -> new LineRisk(
                                chain.start() < 0 ? constant(times, 1) : chain.risks(times, fineness),
                                "master equation"))
                : LogDiffusion.of(model)
                        .flatMap(law -> diffusing(law, model.start()[0], level.getAsDouble(), times, fineness));
    }

    /** Whether the loss is a count of 0, which the model's noise and drift can only approach. */
    public static boolean neverLost(Model model) {
        return level(model).orElse(1) <= 0
                && model.start()[0] > 0
                && LogDiffusion.of(model).filter(LogDiffusion::staysAboveZero).isPresent();
    }

    private static OptionalDouble level(Model model) {
        if (model.dimension() != 1) {
            return OptionalDouble.empty();
        }
        List<LinearLevel> levels = model.loss().linearLevels();
        if (levels.size() != 1 || levels.get(0).species().isEmpty()) {
            return OptionalDouble.empty();
        }
        double level = levels.get(0).level();
        return OptionalDouble.of(levels.get(0).strict() ? Math.nextDown(level) : level);
    }

    private static Optional<LineRisk> diffusing(
            LogDiffusion law, double start, double level, double[] times, int fineness) {
        if (start <= level || level <= 0) {
            return start <= level || (start > 0 && law.staysAboveZero())
                    ? Optional.of(new LineRisk(constant(times, start <= level ? 1 : 0), "closed form"))
                    : Optional.empty();
        }
        double from = Math.log(start);
        double floor = Math.log(level);
        if (law.isUniform(from)) {
            law.at(from);
            double[] risks = DoubleStream.of(times)
                    .map(time -> inverseGaussian(from - floor, law.drift(), law.variance(), time))
                    .toArray();
            return Optional.of(new LineRisk(risks, "closed form"));
        }
        double top = top(law, from, times[times.length - 1], from - floor);
        return mesh(law, floor, from, top, fineness)
                .map(chain -> new LineRisk(chain.risks(times, fineness), "backward equation"));
    }

    private static double inverseGaussian(double distance, double drift, double variance, double time) {
        double spread = Math.sqrt(2 * variance * time);
        if (spread == 0) {
            return distance + drift * time <= 0 ? 1 : 0;
        }
        double direct = (distance + drift * time) / spread;
        double mirrored = (distance - drift * time) / spread;
        // Far out, the reflection's two factors overflow and underflow, but their product has a short series.
        double square = mirrored * mirrored;
        double reflected = mirrored > 20
                ? Math.exp(-direct * direct) / (mirrored * Math.sqrt(Math.PI)) * (1 - (0.5 - 0.75 / square) / square)
                : Math.exp(-2 * drift * distance / variance) * Erf.erfc(mirrored);
        return Math.min(1, (Erf.erfc(direct) + reflected) / 2);
    }

    /** The log count above which nothing bears on the risk. */
    private static double top(LogDiffusion law, double from, double end, double depth) {
        double x = from;
        double climb = 0;
        double peak = 0;
        double deviations = 0;
        for (double step = depth / 20;
                x < HIGHEST && climb < BARRIER && peak - climb < BARRIER && deviations < DEVIATIONS;
                step *= 1.15) {
            law.at(x + step / 2);
            climb += 2 * law.drift() / law.variance() * step;
            peak = Math.max(peak, climb);
            deviations += step / Math.sqrt(law.variance() * end);
            x += step;
        }
        return x;
    }

    private static Optional<LineChain> mesh(LogDiffusion law, double floor, double from, double top, int fineness) {
        int share = (int) Math.round(CELLS * (from - floor) / (top - floor));
        int under = fineness * Math.max(CELLS / 5, share);
        int cells = under + fineness * Math.max(CELLS / 20, CELLS - share);
        double lowWidth = (from - floor) / under;
        double highWidth = (top - from) / (cells - under);
        // State i is the node at the top of cell i.
        double[] up = new double[cells];
        double[] down = new double[cells];
        for (int c = 0; c < cells; c++) {
            double width = c < under ? lowWidth : highWidth;
            law.at(from + (c - under + 0.5) * width);
            double drift = law.drift();
            double peclet = 2 * drift * width / law.variance();
            boolean still = drift == 0 || Math.abs(peclet) < 1e-9;
            double falling = still ? law.variance() / (2 * width) : drift / Math.expm1(peclet);
            double rising = still ? falling : -drift / Math.expm1(-peclet);
            if (!(falling >= 0 && rising >= 0 && Double.isFinite(falling + rising))) {
                return Optional.empty();
            }
            down[c] = falling / (c == under - 1 ? (lowWidth + highWidth) / 2 : width);
            if (c > 0) {
                up[c - 1] = rising / (c == under ? (lowWidth + highWidth) / 2 : width);
            }
        }
        return Optional.of(new LineChain(up, down, under - 1));
    }

    /** Nothing unless every event adds or takes one, and few counts matter. */
    private static Optional<LineChain> births(Model model, double level) {
        int[] changes = IntStream.range(0, model.eventCount())
                .map(event -> model.equations().change(event, 0))
                .toArray();
        if (!model.features().isEmpty() || level < 0 || IntStream.of(changes).anyMatch(by -> Math.abs(by) > 1)) {
            return Optional.empty();
        }
        double lowest = Math.floor(level) + 1;
        int start = (int) Math.max(-1, Math.min(MOST_COUNTS, Math.round(model.start()[0]) - lowest));
        Field field = model.rates();
        double[] rates = new double[changes.length];
        double[] up = new double[MOST_COUNTS];
        double[] down = new double[MOST_COUNTS];
        double climb = 0;
        double peak = 0;
        for (int i = 0; i < MOST_COUNTS; i++) {
            field.evaluate(new double[] {lowest + i}, 0, rates);
            for (int event = 0; event < changes.length; event++) {
                if (!(rates[event] >= 0 && Double.isFinite(rates[event]))) {
                    return Optional.empty();
                }
                up[i] += changes[event] > 0 ? rates[event] : 0;
                down[i] += changes[event] < 0 ? rates[event] : 0;
            }
            if (i >= start) {
                climb += Math.log(up[i] / down[i]);
                peak = Math.max(peak, climb);
                if (!(climb < 2 * BARRIER && peak - climb < BARRIER)) {
                    up[i] = 0;
                    return Optional.of(new LineChain(Arrays.copyOf(up, i + 1), Arrays.copyOf(down, i + 1), start));
                }
            }
        }
        return Optional.empty();
    }

    private static double[] constant(double[] times, double risk) {
        return DoubleStream.of(times).map(time -> risk).toArray();
    }
}
