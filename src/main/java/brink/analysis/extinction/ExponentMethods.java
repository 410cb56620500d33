package brink.analysis.extinction;

import brink.analysis.Monitor;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.RayExit;
import brink.base.BrinkException;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.LossCondition.LinearLevel;
import brink.model.MethodSupport;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** The exponent of the mean time from the stable equilibrium: Roozen's (4.6) by rays, and (5.21) to (5.30). */
final class ExponentMethods {
    private static final String CAVEAT =
            "This gives how fast the time grows with size, but not the time itself: an exponent has no prefactor.";

    static final MethodSupport GAUSSIAN = MethodSupport.constantRates("The Gaussian method");
    static final MethodSupport RAYS = MethodSupport.constantRates("The ray method");

    /** Below this exponent the two Hamiltonians cannot differ by much. */
    private static final double LOW_ACTION = 2;

    private ExponentMethods() {}

    static Estimate gaussian(Question question) {
        return unlessLost(question, GAUSSIAN, () -> {
            Gaussian law = Gaussian.of(question.model());
            if (question.isCondition()) {
                return ofCondition(question, gaussianAction(question.model(), law));
            }
            double[] levels = question.levels();
            List<Loss> losses = IntStream.range(0, levels.length)
                    .mapToObj(i -> levels[i] < 0 || law.deviation(i) == 0
                            ? unknown(i)
                            : loss(i, law.exitPoint(i, levels[i]), law.exitAction(i, levels[i])))
                    .toList();
            return estimate(losses);
        });
    }

    static Estimate rays(Question question, Effort effort, Progress progress) {
        Estimate estimate = rays(question, effort.hamiltonian(), progress.part(0, 0.5));
        if (estimate.kind() != Kind.EXPONENT
                || effort.hamiltonian() == Hamiltonian.JUMP
                || question.model().eventCount() == 0
                || estimate.logMean() < LOW_ACTION) {
            return estimate;
        }
        try {
            double jumps = action(question, Hamiltonian.JUMP, progress.part(0.5, 1));
            double gap = jumps - estimate.logMean();
            return Math.abs(gap) < DiffusionRange.SMALL
                    ? estimate
                    : EstimateBuilder.from(estimate)
                            .logCorrection(gap)
                            .warn(
                                    "These are the rays of the diffusion. Those of the jump Hamiltonian, which follows whole events, give "
                                            + Numbers.significant(jumps, 5) + ".")
                            .build();
        } catch (BrinkException noRay) {
            return EstimateBuilder.from(estimate)
                    .warn("These are the rays of the diffusion, and none for whole jumps was found to check them.")
                    .build();
        }
    }

    /** The least action of a loss, or a {@link BrinkException} if no ray is found. */
    static double action(Question question, Hamiltonian hamiltonian, Progress progress) {
        return rays(question, hamiltonian, progress).logMean();
    }

    private static Estimate rays(Question question, Hamiltonian hamiltonian, Progress progress) {
        return unlessLost(question, RAYS, () -> {
            Model model = question.model();
            Equilibria.of(model).requireReference();
            if (question.isCondition()) {
                return ofCondition(
                        question,
                        new LossRay(model, hamiltonian)
                                .run(Monitor.of(progress))
                                .action());
            }
            double[] levels = question.levels();
            List<RayExit> exits = new ExitRays(model, hamiltonian, Question.inCounts(levels)).run(Monitor.of(progress));
            List<Loss> losses = new ArrayList<>();
            for (RayExit exit : exits) {
                int species = exit.species();
                losses.add(exit.ray()
                        .filter(ray -> levels[species] >= 0)
                        .map(ray -> loss(species, ray.end(), ray.action()))
                        .orElseGet(() -> unknown(species)));
            }
            List<RayExit> watched =
                    exits.stream().filter(exit -> levels[exit.species()] >= 0).toList();
            if (RayExit.likeliest(watched).isEmpty()) {
                throw new FailureException(watched.stream()
                        .map(RayExit::failure)
                        .collect(Collectors.joining(" "))
                        .strip());
            }
            return estimate(losses);
        });
    }

    /** The least, over the linear levels that make up the loss, of the squared gap over twice its variance. */
    private static double gaussianAction(Model model, Gaussian law) {
        List<LinearLevel> parts = model.loss().linearLevels();
        if (parts.isEmpty()) {
            throw new NotApplicableException("The Gaussian method needs a loss at a level of a sum of counts.");
        }
        double least = Double.POSITIVE_INFINITY;
        for (LinearLevel part : parts) {
            RealVector weights = new ArrayRealVector(part.weights());
            double gap = Math.max(0, weights.dotProduct(new ArrayRealVector(law.mean())) - part.level());
            double variance = weights.dotProduct(
                    MatrixUtils.createRealMatrix(law.covariance()).operate(weights));
            least = Math.min(least, variance > 0 ? gap * gap / (2 * variance) : Double.POSITIVE_INFINITY);
        }
        if (Double.isInfinite(least)) {
            throw new NotApplicableException("No noise moves the species towards the loss.");
        }
        return least;
    }

    private static Estimate ofCondition(Question question, double action) {
        return new EstimateBuilder(Kind.EXPONENT, UncertainValue.exact(action), "exponent only")
                .losses(CommonEstimates.unattributed(question))
                .note(CAVEAT)
                .build();
    }

    private static Estimate unlessLost(Question question, MethodSupport method, Supplier<Estimate> answer) {
        question.rule().requireFixed(method);

        return CommonEstimates.alreadyLost(question, question.model().start()).orElseGet(answer);
    }

    private static Estimate estimate(List<Loss> losses) {
        double least = losses.stream()
                .mapToDouble(Loss::exponent)
                .filter(Double::isFinite)
                .min()
                .orElseThrow(() -> new NotApplicableException("No noise moves the species towards a threshold."));
        UncertainValue exponent = UncertainValue.numerical(least, 0);
        return new EstimateBuilder(Kind.EXPONENT, exponent, "exponent only")
                .losses(losses)
                .note(CAVEAT)
                .build();
    }

    private static Loss loss(int species, double[] point, double action) {
        return new Loss(species, UncertainValue.UNKNOWN, CommonEstimates.list(point), action);
    }

    private static Loss unknown(int species) {
        return new Loss(species, UncertainValue.UNKNOWN, List.of(), Double.NaN);
    }
}
