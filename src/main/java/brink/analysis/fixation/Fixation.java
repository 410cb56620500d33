package brink.analysis.fixation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.extinction.internal.LineExponents;
import brink.base.FailureException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Model;
import brink.numerics.IntervalExit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The chance that the first type takes over, which is leaving 0 &lt; z &lt; 1 by the high end, and the mean time until
 * either does.
 *
 * @param fraction the share of the first type at the start, which lies on the slow curve
 */
public record Fixation(ReducedModel model, double fraction, IntervalExit reduced, IntervalExit moran) {
    private static final double MAX_ERROR = 1e-3;
    /** In the logarithm of a chance or a time. */
    private static final double NOTICEABLE_GAP = 0.05;

    /** Asks for the fixation of a model from a fraction. */
    public record Request(Model model, double fraction) implements Analysis<Fixation> {
        @Override
        public String title() {
            return "Reducing to one variable";
        }

        @Override
        public boolean isCostly() {
            return false;
        }

        @Override
        public Fixation run(Monitor<Fixation> monitor) {
            requireMixture(fraction);
            ReducedModel reduced = ReducedModel.of(model);
            return new Fixation(
                    reduced,
                    fraction,
                    solve(reduced.diffusion(), fraction, monitor),
                    solve(reduced.moran(), fraction, monitor));
        }
    }

    /** The share of the first type in the model's own start, or a half if it starts without one of them. */
    public static double startingFraction(Model model) {
        double[] start = model.start();
        return start.length == 2 && start[0] > 0 && start[1] > 0 ? start[0] / (start[0] + start[1]) : 0.5;
    }

    /** The fraction, or an {@link InputException} unless both types are present. */
    public static double requireMixture(double fraction) {
        if (!(fraction > 0 && fraction < 1)) {
            throw new InputException("The fraction must lie between 0 and 1, so that both types are present.");
        }
        return fraction;
    }

    /** Why the reduced model may differ from the full one, beyond a few per cent. */
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        double departure = model.neutrality().departure();
        if (isFarFromNeutral()) {
            caveats.add("The model is rather far from neutral for its size: selection reaches "
                    + Numbers.percent(departure, 2) + " of the rate at which the total settles. The reduction is of"
                    + " first order in this, so long times and small chances may be well out.");
        }
        double gap = jumpGap();
        if (gap > NOTICEABLE_GAP) {
            caveats.add(
                    "Selection is strong for a diffusion, which treats counts as continuous: long times and small chances may be out by a factor of about "
                            + Numbers.fromLog(gap, 2) + ".");
        }
        if (!model.neutrality().slow().hasFixedTotal()) {
            double settling = model.neutrality().base().settlingTime();
            if (settling * model.diffusion().variance().applyAsDouble(0.5) > 0.01) {
                caveats.add("With a total of only " + Numbers.significant(model.size(), 3) + ", chance changes the"
                        + " mixture nearly as fast as the total settles, so the reduction is rough.");
            }
        }
        if (model.hasNoiseDrift()) {
            caveats.add(
                    "Noise itself favours one type here. The reduced model includes this; the Moran model does not.");
        }
        return caveats;
    }

    /** Whether selection is so strong that the exact method is worth its cost. */
    public boolean isInDoubt() {
        return isFarFromNeutral() || jumpGap() > NOTICEABLE_GAP;
    }

    private boolean isFarFromNeutral() {
        double departure = model.neutrality().departure();
        return departure > 0.1 || departure * model.exponent() > 0.3;
    }

    /** How far whole jumps move the exponents from the diffusion's, on the way to either end. */
    private double jumpGap() {
        SlowCurve slow = model.neutrality().slow();
        if (!slow.hasFixedTotal()) {
            return 0;
        }
        Model placed = slow.model().withStart(slow.at(fraction));
        return IntStream.range(0, 2)
                .mapToDouble(lost -> Math.abs(LineExponents.of(placed, lost, slow.at(lost), slow.at(1 - lost), true)
                        .gap()))
                .max()
                .orElseThrow();
    }

    private static IntervalExit solve(IntervalExit.Diffusion process, double fraction, Progress progress) {
        IntervalExit exit = IntervalExit.solve(process, 0, fraction, 1, progress);
        if (!(exit.error() < MAX_ERROR)) {
            throw new FailureException("The reduced equation did not converge: selection is too strong for its noise.");
        }
        return exit;
    }
}
