package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.splitting.MeanLoss;
import brink.analysis.extinction.internal.splitting.RareLosses;
import brink.analysis.extinction.internal.splitting.SplittingEffort;
import brink.analysis.simulation.Method;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Simulation of losses too rare for plain runs, by splitting the runs that near one. */
final class SplittingMethod {
    /** Whoever asks for fewer runs than this wants a quick answer, so the work is cut in proportion. */
    private static final double RUNS_FOR_FULL_WORK = 100;

    /** The margin of ln T that is aimed for, times the root of the number of runs asked of plain simulation. */
    private static final double PRECISION = 6;
    /** The work of each risk that needs ensembles of its own, against that of the mean. */
    private static final double RISK_SHARE = 0.3;

    /** With full effort, a hard problem may take the work of this many events rather than go unanswered. */
    private static final double MOST_EVENTS = 1e10;

    private final Question question;
    private final Method process;
    private final RareLosses losses;
    private final double[] times;

    private SplittingMethod(Question question, Method process, RareLosses losses) {
        this.question = question;
        this.process = process;
        this.losses = losses;
        times = question.times().stream().mapToDouble(time -> time).toArray();
    }

    static Estimate estimate(Question question, Effort effort, Progress progress) {
        Model model = question.model();
        Method process = process(question, effort);
        boolean whole = process == Method.EXACT && !model.has(ModelFeature.DRIFT_TERMS);
        Optional<Estimate> lost =
                CommonEstimates.alreadyLost(question, whole ? CommonEstimates.wholeStart(question) : model.start());
        if (lost.isPresent()) {
            return lost.get();
        }
        if (!question.cap().isEmpty() && (!whole || model.eventCount() == 0)) {
            throw new NotApplicableException("Splitting can hold whole events to a cap, but nothing else.");
        }
        progress.advise("Fewer runs give a rougher answer sooner.");
        return new SplittingMethod(question, process, start(question, effort, progress)).run(progress);
    }

    private static RareLosses start(Question question, Effort effort, Progress progress) {
        Effort.Sample sample = effort.sample();
        LossRule rule =
                (question.cap().isEmpty() ? question : question.withModel(SimulationMethod.capped(question))).rule();
        double share = Math.min(1, sample.runs() / RUNS_FOR_FULL_WORK);
        SplittingEffort work =
                SplittingEffort.ofEvents(share * sample.events(), PRECISION / Math.sqrt(sample.runs()), sample.seed());
        boolean full = share * sample.events() >= Effort.FULL.sample().events();
        return new RareLosses(rule, process(question, effort), full ? work.extendingTo(MOST_EVENTS) : work, progress);
    }

    private static Method process(Question question, Effort effort) {
        return effort.sample().langevin() ? Method.LANGEVIN : Method.suiting(question.model());
    }

    private Estimate run(Progress progress) {
        double share = times.length == 0 ? 1 : 0.85;
        EstimateBuilder answer;
        try {
            answer = withMean(losses.mean(times, progress.part(0, share)));
            losses.findRisks(times, times, RISK_SHARE, progress.part(share, 1));
        } catch (NotApplicableException noMean) {
            losses.findRisks(times, times, 2 * RISK_SHARE, progress.part(share, 1));
            if (Arrays.stream(times)
                    .noneMatch(time -> time > 0 && losses.risk(time).isKnown())) {
                throw noMean;
            }
            answer = new EstimateBuilder(Kind.AT_LEAST, UncertainValue.UNKNOWN, "risks only")
                    .losses(CommonEstimates.unattributed(question))
                    .note(noMean.getMessage() + " The risks hold.");
        }
        List<Risk> risks = risksBy(times);
        for (Risk risk :
                risks.stream().filter(each -> !each.chance().isKnown()).limit(1).toList()) {
            answer.note("It has no risk by time " + Numbers.significant(risk.time(), 3) + ". " + losses.riskFailure());
        }
        if (process != Method.EXACT) {
            answer.note("It follows the " + process.words() + ", in steps.");
        }
        return answer.risks(risks).build();
    }

    private EstimateBuilder withMean(MeanLoss mean) {
        List<Loss> lost = question.isCondition()
                ? CommonEstimates.unattributed(question)
                : IntStream.range(0, mean.chances().size())
                        .mapToObj(i ->
                                new Loss(i, mean.chances().get(i), mean.states().get(i), Double.NaN))
                        .toList();
        return new EstimateBuilder(Kind.MEAN, mean.logTime(), mean.basis())
                .logMedian(mean.logMedian())
                .chanceEver(UncertainValue.exact(1))
                .losses(lost)
                .detail(question.detailed() ? new Detail(curve(mean.logTime().value()), List.of(), null) : null)
                .note(mean.note());
    }

    private List<Risk> curve(double logMean) {
        return risksBy(losses.nearestTimes(CommonEstimates.riskTimes(question, logMean))).stream()
                .filter(risk -> risk.chance().isKnown())
                .toList();
    }

    private List<Risk> risksBy(double[] wanted) {
        return Arrays.stream(wanted)
                .mapToObj(time -> new Risk(time, losses.risk(time)))
                .toList();
    }
}
