package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.asymptotic.EarlyLosses;
import brink.analysis.extinction.internal.asymptotic.FactorExtrapolation;
import brink.analysis.extinction.internal.asymptotic.LossRates;
import brink.analysis.extinction.internal.asymptotic.LossRates.Cause;
import brink.analysis.extinction.internal.asymptotic.LossSolver;
import brink.analysis.extinction.internal.asymptotic.NextTerm;
import brink.analysis.extinction.internal.asymptotic.RayFormula;
import brink.analysis.extinction.internal.asymptotic.StableState;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.MethodSupport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The mean time in large populations, from rays of the jump Hamiltonian with their prefactor. */
final class AsymptoticMethod {
    static final MethodSupport SUPPORT = MethodSupport.constantRates("The asymptotic method");

    /** With a larger error in ln T, or a smaller action, it gives no number. */
    private static final double USELESS = 0.7;

    private static final double LEAST_ACTION = 3;
    /** From this action on simulation is out of reach, so twice the error is still of use. */
    private static final double RARE = 10;

    private static final double ROUGH = 0.2;
    /** With quick effort, a formula this good is not checked on smaller copies. */
    private static final double GOOD = 0.1;

    private final Question question;
    private final LossRates rates;
    private final EarlyLosses early;
    private final UncertainValue settled;
    private final UncertainValue lostEarly;

    private record Found(LossRates rates, String basis) {}

    private AsymptoticMethod(Question question, LossRates rates, EarlyLosses early) {
        this.question = question;
        this.rates = rates;
        this.early = early;
        settled = rates.logTime();
        lostEarly = early.chance(loss -> true);
    }

    static Estimate estimate(Question question, Effort effort, Progress progress) {
        question.rule().requireFixed(SUPPORT);
        Optional<Estimate> lost = CommonEstimates.alreadyLost(question, CommonEstimates.wholeStart(question));
        if (lost.isPresent()) {
            return lost.get();
        }
        if (!question.cap().isEmpty()) {
            throw new NotApplicableException("The asymptotic method does not take a fixed cap.");
        }
        StableState home = new StableState(question.rule());
        Found found = rates(question, home, effort, progress.part(0, 0.8));
        if (!(found.rates.logTime().error() <= (found.rates.action() < RARE ? USELESS : 2 * USELESS))) {
            throw tooSmall(found.rates);
        }
        EarlyLosses early = EarlyLosses.of(home, isThorough(effort) ? 3e8 : 1e7, progress.part(0.8, 1));
        return new AsymptoticMethod(question, found.rates, early).describe(found.basis);
    }

    private static Found rates(Question question, StableState home, Effort effort, Progress progress) {
        boolean thorough = isThorough(effort);
        boolean lattice = question.model().features().isEmpty() && home.freeSpecies() <= (thorough ? 3 : 2);
        double states =
                home.freeSpecies() == 1 ? 2e3 : thorough && home.freeSpecies() == 2 ? 1e5 : thorough ? 3e4 : 1e4;
        Effort loose = new Effort(1e-4, 1, Math.min(3e10, effort.operations()), effort.sample(), effort.hamiltonian());
        LossSolver exact = (rule, part) -> solve(Method.EXACT, rule, loose, part);
        LossSolver survivors = (rule, part) -> {
            try {
                return solve(Method.EXACT, rule, loose.withOperations(1e8), part);
            } catch (NotApplicableException tooLarge) {
                return solve(Method.ASYMPTOTIC, rule, effort, part);
            }
        };
        LossRates formula;
        try {
            formula = RayFormula.of(home, survivors, progress.part(0, 0.2));
        } catch (NotApplicableException noFormula) {
            if (!lattice) {
                throw noFormula;
            }
            try {
                return new Found(
                        FactorExtrapolation.of(home, 2 * states, exact, progress.part(0.2, 1)),
                        "rays, factor from smaller sizes");
            } catch (BrinkException noFactor) {
                throw new NotApplicableException(noFormula.getMessage() + " " + noFactor.getMessage());
            }
        }
        if (formula.action() < LEAST_ACTION) {
            throw tooSmall(formula);
        }
        Optional<LossRates> corrected = lattice
                        && (thorough
                                || home.freeSpecies() == 1
                                || formula.logTime().error() > GOOD)
                ? NextTerm.correct(home, formula, states, exact, survivors, progress.part(0.2, 1))
                : Optional.empty();
        return corrected
                .map(better -> new Found(better, "rays with prefactor, checked at smaller sizes"))
                .orElse(new Found(formula, "rays with prefactor"));
    }

    private static boolean isThorough(Effort effort) {
        return effort.operations() > Effort.QUICK.operations();
    }

    private static LossRates solve(Method method, LossRule rule, Effort effort, Progress progress) {
        if (rule.watched().length == 0) {
            throw new NotApplicableException("No species is left to be lost.");
        }
        Question question = Question.of(rule);
        Estimate estimate = method.estimate(question, effort, progress);
        if (estimate.kind() != Kind.MEAN) {
            throw new NotApplicableException("A smaller copy of the model has no finite mean time.");
        }
        UncertainValue logRate = estimate.logTime().times(-1);
        List<Cause> causes = question.isCondition()
                ? List.of(new Cause(LossRates.NO_SPECIES, logRate, Double.NaN, new double[0]))
                : estimate.losses().stream()
                        .filter(loss -> loss.chance().value() > 0)
                        .map(loss -> new Cause(
                                loss.species(),
                                UncertainValue.numerical(
                                        logRate.value() + Math.log(loss.chance().value()), logRate.error()),
                                Double.NaN,
                                new double[0]))
                        .toList();
        return new LossRates(causes, 0, Math.abs(estimate.logSpread().value() - estimate.logMean()) < 0.02);
    }

    private static NotApplicableException tooSmall(LossRates rates) {
        return new NotApplicableException("The populations are too small for the asymptotic method: "
                + (rates.action() < LEAST_ACTION
                        ? "a loss is not rare."
                        : "its ln T could be out by "
                                + Numbers.significant(rates.logTime().error(), 2) + "."));
    }

    private Estimate describe(String basis) {
        double lasting = 1 - lostEarly.value();
        double error = settled.error() + lostEarly.error() / lasting;
        UncertainValue logTime = UncertainValue.approximate(settled.value() + Math.log(lasting), error);
        List<Risk> curve = Arrays.stream(CommonEstimates.riskTimes(question, settled.value()))
                .mapToObj(time -> new Risk(time, risk(time)))
                .toList();
        EstimateBuilder answer = new EstimateBuilder(Kind.MEAN, logTime, basis)
                .chanceEver(UncertainValue.exact(1))
                .losses(question.isCondition() ? CommonEstimates.unattributed(question) : losses())
                .risks(CommonEstimates.asked(question, curve))
                .detail(
                        question.detailed()
                                ? new Detail(rates.exponential() ? curve : List.of(), List.of(), null)
                                : null);
        if (rates.exponential()) {
            answer.logSpread(
                    UncertainValue.approximate(settled.value() + Math.log(lasting * (2 - lasting)) / 2, error));
        }
        if (rates.exponential() && lostEarly.high() < 0.45) {
            double halvings = Math.log(2 * lasting);
            answer.logMedian(UncertainValue.approximate(
                    settled.value() + Math.log(halvings), settled.error() + lostEarly.error() / lasting / halvings));
        }
        if (!early.losses().isEmpty()) {
            answer.note(Numbers.percent(lostEarly.value(), 2) + " of " + early.runs()
                    + " simulated runs were lost before they settled, which is allowed for.");
        }
        return answer.warn(
                        settled.error() > ROUGH
                                ? "Its error is large: the populations are rather small for this method, or swing for long before they settle."
                                : "")
                .build();
    }

    private List<Loss> losses() {
        return IntStream.range(0, question.model().dimension())
                .mapToObj(i -> {
                    Optional<Cause> cause = rates.of(i);
                    UncertainValue late = cause.map(rates::share).orElse(UncertainValue.approximate(0, 0));
                    UncertainValue soon = early.chance(loss -> loss.species() == i);
                    // A species with no ray of its own is seldom first, but how seldom is not known.
                    double unseen = rates.causes().size() < question.rule().watched().length ? 2 / rates.action() : 0;
                    return new Loss(
                            i,
                            UncertainValue.approximate(
                                    soon.value() + (1 - lostEarly.value()) * late.value(),
                                    question.rule().watched().length == 1
                                                    || question.rule().level(i) < 0
                                            ? 0
                                            : late.error() + soon.error() + unseen),
                            cause.map(one -> CommonEstimates.list(one.state())).orElse(List.of()),
                            cause.map(Cause::action).orElse(Double.NaN));
                })
                .toList();
    }

    /** A loss takes some time once it has begun, so the risk lies between the hazard's with no lag and with twice it. */
    private UncertainValue risk(double time) {
        if (!rates.exponential()) {
            return UncertainValue.UNKNOWN;
        }
        UncertainValue soon = early.chance(loss -> loss.time() <= time);
        double value = lateRisk(time - rates.lag(), settled.value());
        double error = Math.max(
                lateRisk(time, settled.low()) - value, value - lateRisk(time - 2 * rates.lag(), settled.high()));
        return time == 0
                ? UncertainValue.exact(0)
                : UncertainValue.approximate(soon.value() + (1 - lostEarly.value()) * value, error + soon.error());
    }

    private static double lateRisk(double time, double logMean) {
        return time > 0 ? -Math.expm1(-Math.exp(Math.log(time) - logMean)) : 0;
    }
}
