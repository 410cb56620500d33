package brink.analysis.extinction;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.extinction.internal.LossReachability;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Equilibria;
import brink.base.Progress;
import brink.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The ways to answer a {@link Question}. One that cannot throws a {@link brink.base.BrinkException} saying why. */
public enum Method {
    /** The master equation on a lattice. */
    EXACT("Exact", "Solving the master equation"),
    /** The backward Kolmogorov equation, for one or two free species. */
    DIFFUSION("Diffusion", "Solving the backward equation"),
    /** Runs of the exact process or of the Langevin equation. */
    SIMULATION("Simulation", "Simulating to the first loss"),
    /** The action of the most likely exit ray. */
    RAYS("Rays", "Tracing exit rays"),
    /** The action of the normal law around the equilibrium. */
    GAUSSIAN("Gaussian", "Finding the Gaussian exponent"),
    /** Rays of the jump Hamiltonian with their prefactor, for large populations. */
    ASYMPTOTIC("Asymptotic", "Finding the rays' prefactor"),
    /** Runs that are split as they near a loss, for losses too rare for plain ones. */
    SPLITTING("Splitting", "Splitting the runs that near a loss");

    private final String label;
    private final String activity;

    /** A question put to one method. Each method has a slot of its own, so that all can run at once. */
    public record Request(Method method, Question question, Effort effort) implements Analysis<Estimate> {
        public Request {
            effort = effort.neededBy(method);
        }

        @Override
        public boolean isCostly() {
            return method != GAUSSIAN;
        }

        @Override
        public String title() {
            return method.activity;
        }

        @Override
        public Estimate run(Monitor<Estimate> monitor) {
            return method.estimate(question, effort, monitor, monitor::publish);
        }

        @Override
        public Object slot() {
            return List.of(Request.class, method, question.detailed());
        }
    }

    Method(String label, String activity) {
        this.label = label;
        this.activity = activity;
    }

    /** Those that are tried side by side without being asked for. */
    public static Method[] usual() {
        return new Method[] {EXACT, DIFFUSION, SIMULATION, RAYS, GAUSSIAN, ASYMPTOTIC};
    }

    public String label() {
        return label;
    }

    /** The name on the command line and in JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the model has no feature that this method refuses. */
    public boolean accepts(Model model) {
        return switch (this) {
            case EXACT -> MasterEquation.SUPPORT.accepts(model);
            case DIFFUSION -> DiffusionMethod.SUPPORT.accepts(model);
            case SIMULATION, SPLITTING -> true;
            case ASYMPTOTIC -> AsymptoticMethod.SUPPORT.accepts(model);
            case RAYS -> ExponentMethods.RAYS.accepts(model);
            case GAUSSIAN -> ExponentMethods.GAUSSIAN.accepts(model);
        };
    }

    /** Answers on the calling thread, computing only what the question asks for. */
    public Estimate estimate(Question question, Effort effort, Progress progress) {
        return estimate(question, effort, progress, interim -> {});
    }

    private Estimate estimate(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        Optional<TotalsQuestion> totals = this == EXACT
                        || this == ASYMPTOTIC
                        || (this == DIFFUSION && question.model().dimension() > 2)
                ? TotalsQuestion.of(question, progress)
                : Optional.empty();
        if (totals.isPresent()) {
            TotalsQuestion fewer = totals.get();
            return fewer.lift(estimate(fewer.question(), effort, progress, early -> interim.accept(fewer.lift(early))));
        }
        Equilibria.prepare(question.model(), progress);
        LossRule rule = question.rule();
        if (rule.isLost(question.model().start()) || rule.isLost(CommonEstimates.wholeStart(question))) {
            return answer(question, effort, progress, interim);
        }
        LossRule possible = rule.watching(i -> rule.level(i) >= 0
                && (question.model().dimension() > Equilibria.MAX_SPECIES || !LossReachability.isBarred(rule, i)));
        if (possible.watched().length == 0 || isClosedOff(possible, progress)) {
            return accepts(question.model())
                    ? CommonEstimates.unreachable(question)
                    : answer(question, effort, progress, interim);
        }
        RelevantPart part =
                RelevantPart.of(question, possible, this == EXACT || this == SIMULATION || this == SPLITTING);
        Equilibria.prepare(part.question().model(), progress);
        Estimate answer = answer(part.question(), effort, progress, early -> interim.accept(part.lift(early)));
        return EstimateBuilder.from(part.lift(answer)).note(part.note()).build();
    }

    /** The exact method finds this out on its own lattice. */
    private boolean isClosedOff(LossRule rule, Progress progress) {
        return this != EXACT
                && rule.model().features().isEmpty()
                && !rule.dependsOnTime()
                && LossReachability.search(rule, progress).exhausted();
    }

    private Estimate answer(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        return switch (this) {
            case EXACT -> ExactMethod.estimate(question, effort, progress, interim);
            case DIFFUSION -> DiffusionMethod.estimate(question, effort, progress, interim);
            case SIMULATION -> SimulationMethod.estimate(question, effort, progress, interim);
            case ASYMPTOTIC -> AsymptoticMethod.estimate(question, effort, progress);
            case SPLITTING -> SplittingMethod.estimate(question, effort, progress);
            case RAYS -> ExponentMethods.rays(question, effort, progress);
            case GAUSSIAN -> ExponentMethods.gaussian(question);
        };
    }
}
