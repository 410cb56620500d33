package brink.analysis.fixation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.FailureException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Model;
import brink.numerics.IntervalExit;
import java.util.ArrayList;
import java.util.List;

/**
 * The chance that the first type takes over, which is leaving 0 &lt; z &lt; 1 by the high end, and the mean time until
 * either does.
 *
 * @param fraction the share of the first type at the start, which lies on the slow curve
 */
public record Fixation(ReducedModel model, double fraction, IntervalExit reduced, IntervalExit moran) {
    private static final double MAX_ERROR = 1e-3;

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
        if (departure > 0.1 || departure * model.exponent() > 0.3) {
            caveats.add("The model is rather far from neutral for its size: selection reaches "
                    + Numbers.percent(departure, 2) + " of the rate at which the total settles. The reduction is of"
                    + " first order in this, so long times and small chances may be well out.");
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

    private static IntervalExit solve(IntervalExit.Diffusion process, double fraction, Progress progress) {
        IntervalExit exit = IntervalExit.solve(process, 0, fraction, 1, progress);
        if (!(exit.error() < MAX_ERROR)) {
            throw new FailureException("The reduced equation did not converge: selection is too strong for its noise.");
        }
        return exit;
    }
}
