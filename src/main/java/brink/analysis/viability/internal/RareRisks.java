package brink.analysis.viability.internal;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.splitting.RareLosses;
import brink.analysis.extinction.internal.splitting.SplittingEffort;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Asks the asymptotic method, and then splitting, for the risks that are too small for plain runs. The result has an entry for the model and for each
 * of its scenarios, which is empty if it was not asked for or neither has an answer.
 *
 * @param wanted the indices of those to ask for
 * @param effort for each of them
 */
public record RareRisks(RiskQuestion question, List<Integer> wanted, SplittingEffort effort)
        implements Analysis<List<Optional<RiskCurve>>> {
    /** With fewer losses than this, plain runs give the risk to no better than a half of itself. */
    private static final int FEW_LOSSES = 16;

    /** A rough risk that is this small says more than the runs' bound does. */
    private static final double BEYOND_RUNS = 1e-5;
    /** Splitting would not sharpen one that is this small, in the time allowed. */
    private static final double BEYOND_SPLITTING = 1e-20;

    private static final double QUICK_SECONDS = 3;
    private static final double THOROUGH_SECONDS = 30;

    public RareRisks {
        wanted = List.copyOf(wanted);
    }

    /**
     * The request for the scenarios in which a forecast saw next to no losses, if there are any.
     *
     * @param thorough whether many seconds may be spent, and not a few
     */
    public static Optional<RareRisks> neededBy(Forecast forecast, long seed, boolean thorough) {
        List<Integer> wanted = IntStream.range(0, forecast.scenarios().size())
                .filter(s -> isTooSmall(forecast, forecast.scenarios().get(s)))
                .boxed()
                .toList();
        double seconds = thorough ? THOROUGH_SECONDS / Math.sqrt(Math.max(1, wanted.size())) : QUICK_SECONDS;
        return wanted.isEmpty()
                ? Optional.empty()
                : Optional.of(new RareRisks(
                        forecast.question(),
                        wanted,
                        new SplittingEffort(seconds, seconds, thorough ? 0.08 : 0.15, seed, false)));
    }

    private static boolean isTooSmall(Forecast forecast, ScenarioForecast scenario) {
        UncertainValue risk = scenario.curve().by(forecast.question().horizon());
        return risk.value() * forecast.runs() < FEW_LOSSES && risk.error() > risk.value() / 3;
    }

    @Override
    public String title() {
        return "Finding a risk too small for plain runs";
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public List<Optional<RiskCurve>> run(Monitor<List<Optional<RiskCurve>>> monitor) {
        List<Model> models = Forecast.models(question.model());
        List<Optional<RiskCurve>> curves = new ArrayList<>();
        for (int s = 0; s < models.size(); s++) {
            double place = wanted.indexOf(s);
            curves.add(
                    place < 0
                            ? Optional.empty()
                            : find(models.get(s), monitor.part(place / wanted.size(), (place + 1) / wanted.size())));
        }
        return List.copyOf(curves);
    }

    private Optional<RiskCurve> find(Model model, Progress progress) {
        Optional<RiskCurve> formula = AsymptoticRisk.find(model, question.times(), progress.part(0, 0.05));
        UncertainValue risk = formula.map(curve -> curve.by(question.horizon())).orElse(UncertainValue.UNKNOWN);
        if (risk.error() <= effort.precision() * risk.value() || risk.high() < BEYOND_SPLITTING) {
            return formula;
        }
        return split(model, progress.part(0.05, 1)).or(() -> formula.filter(unused -> risk.high() < BEYOND_RUNS));
    }

    private Optional<RiskCurve> split(Model model, Progress progress) {
        LossRule rule = model.loss().isDefault()
                ? LossRule.atLevels(
                        model,
                        Boundary.loss(model).thresholds().stream()
                                .mapToDouble(level -> level)
                                .toArray())
                : LossRule.written(model);
        double[] times = question.times();
        try {
            RareLosses losses = new RareLosses(rule, Method.suiting(model), effort, progress);
            losses.findRisks(
                    DoubleStream.of(question.horizon(), question.end())
                            .distinct()
                            .toArray(),
                    times,
                    1,
                    progress);
            return losses.risk(question.horizon()).isKnown() ? Optional.of(curve(losses, times)) : Optional.empty();
        } catch (BrinkException refused) {
            // The plain runs' bound stands.
            return Optional.empty();
        }
    }

    /** A risk that comes too early to be found is only bounded, by the next that was. */
    private static RiskCurve curve(RareLosses losses, double[] times) {
        double[] risk = new double[times.length];
        double[] low = new double[times.length];
        double[] high = new double[times.length];
        double bound = 1;
        int count = times.length;
        for (int k = times.length - 1; k >= 0; k--) {
            UncertainValue found = losses.risk(times[k]);
            if (found.isKnown()) {
                risk[k] = found.value();
                low[k] = Math.max(0, found.low());
                bound = Math.min(1, found.high());
            } else if (count == k + 1) {
                count = k;
            }
            high[k] = bound;
        }
        return new RiskCurve(
                Arrays.copyOf(times, count),
                Arrays.copyOf(risk, count),
                Arrays.copyOf(low, count),
                Arrays.copyOf(high, count),
                UncertainValue.Kind.SAMPLING,
                RiskCurve.SPLITTING,
                Optional.empty());
    }
}
