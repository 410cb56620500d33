package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.LossRule;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.numerics.chain.Logs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The answers and conventions that the methods share. */
final class CommonEstimates {
    private static final int CURVE_POINTS = 160;
    /** A risk curve runs to this many mean times. */
    private static final double CURVE_MEANS = 5;

    private CommonEstimates() {}

    /** The answer when the start is at or below a threshold. Species lost together share the probability. */
    static Optional<Estimate> alreadyLost(Question question, double[] start) {
        LossRule rule = question.rule();
        double[] levels = rule.levels();
        int[] lost = IntStream.range(0, start.length)
                .filter(i -> start[i] <= levels[i])
                .toArray();
        if (!rule.isLost(start)) {
            return Optional.empty();
        }
        List<Loss> losses = rule.isCondition()
                ? unattributed(question)
                : IntStream.range(0, start.length)
                        .mapToObj(i -> start[i] <= levels[i]
                                ? new Loss(i, UncertainValue.numerical(1.0 / lost.length, 0), list(start), Double.NaN)
                                : new Loss(i, UncertainValue.numerical(0, 0), List.of(), Double.NaN))
                        .toList();
        String note = rule.isCondition()
                ? "the start already meets the condition."
                : question.model().symbol(lost[0]) + " starts at " + Numbers.significant(start[lost[0]], 6)
                        + ", which is not above its threshold of " + Numbers.significant(levels[lost[0]], 6) + ".";
        UncertainValue zero = UncertainValue.numerical(Logs.ZERO, 0);
        return Optional.of(new EstimateBuilder(Kind.ALREADY_LOST, zero, "already lost")
                .logSpread(zero)
                .logMedian(zero)
                .chanceEver(UncertainValue.exact(1))
                .losses(losses)
                .risks(flat(question, 1))
                .note(note)
                .build());
    }

    static Estimate unreachable(Question question) {
        return never(question, "No sequence of events leads from the start to a loss.");
    }

    static Estimate never(Question question, String note) {
        List<Loss> losses = IntStream.range(0, question.model().dimension())
                .mapToObj(i -> new Loss(i, UncertainValue.numerical(0, 0), List.of(), Double.NaN))
                .toList();
        UncertainValue endless = UncertainValue.numerical(Double.POSITIVE_INFINITY, 0);
        return new EstimateBuilder(Kind.NEVER, endless, "never lost")
                .logMedian(endless)
                .chanceEver(UncertainValue.exact(0))
                .losses(losses)
                .risks(flat(question, 0))
                .note(note)
                .build();
    }

    /** For a loss that is no one species'. */
    static List<Loss> unattributed(Question question) {
        return IntStream.range(0, question.model().dimension())
                .mapToObj(i -> new Loss(i, UncertainValue.UNKNOWN, List.of(), Double.NaN))
                .toList();
    }

    /** The start with its species in whole individuals. */
    static double[] wholeStart(Question question) {
        double[] start = question.model().start();
        for (int i = 0; i < question.model().speciesCount(); i++) {
            start[i] = Math.floor(start[i] + 0.5);
        }
        return start;
    }

    /** The question's times, and if it is detailed those of a curve that covers them and the bulk of the law. */
    static double[] riskTimes(Question question, double logMean) {
        DoubleStream asked = question.times().stream().mapToDouble(Double::doubleValue);
        if (!question.detailed() || logMean > Detail.LONGEST_CURVE) {
            return asked.toArray();
        }
        double bulk = CURVE_MEANS * Math.exp(logMean);
        double last = question.times().isEmpty()
                ? bulk
                : question.times().get(question.times().size() - 1);
        double from = Math.min(bulk, last > 0 ? last : bulk) / 1000;
        double logRange = Math.log(Math.max(bulk, last)) - Math.log(from);
        DoubleStream curve = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(k -> (double) k / CURVE_POINTS)
                .flatMap(share ->
                        DoubleStream.of(bulk * share, last * share, Math.exp(Math.log(from) + logRange * share)));
        return DoubleStream.concat(asked, curve).distinct().sorted().toArray();
    }

    /** A lower bound on ln T, raised to that of any time multiplied by the chance of lasting so long. */
    static UncertainValue atLeast(double logBound, List<Risk> curve) {
        return UncertainValue.exact(curve.stream()
                .filter(risk -> risk.chance().high() < 1)
                .mapToDouble(risk -> Math.log(risk.time() * (1 - risk.chance().high())))
                .reduce(logBound, Math::max));
    }

    /** The last time asked for, or 0. */
    static double lastTime(Question question) {
        return question.times().stream().reduce(0.0, Math::max);
    }

    /** The points of a curve that the question asked for. */
    static List<Risk> asked(Question question, List<Risk> curve) {
        return curve.stream()
                .filter(risk -> question.times().contains(risk.time()))
                .toList();
    }

    /** Says so if a risk curve stops short. */
    static String riskNote(List<Risk> curve) {
        return curve.stream()
                .filter(risk -> !risk.chance().isKnown())
                .findFirst()
                .map(risk -> "The risk curve stops before time " + Numbers.significant(risk.time(), 3)
                        + ": it needs more steps than the effort allows.")
                .orElse("");
    }

    static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static List<Risk> flat(Question question, double probability) {
        return question.times().stream()
                .map(time -> new Risk(time, UncertainValue.numerical(probability, 0)))
                .toList();
    }
}
