package brink.analysis.exit;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Field;
import brink.model.Model;
import brink.numerics.IntervalExit;
import brink.numerics.backward.CutGrid;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean exit time and the chance of each side, from the backward equation of the model's diffusion.
 *
 * @param chances one for each of the region's sides, numbered as in {@link Region}
 */
public record Solution(Value time, List<Value> chances, Detail detail) {
    /** The largest relative error at which an answer is still given. */
    static final double MAX_ERROR = 0.1;

    /**
     * A positive number by its logarithm, since times may be beyond the range of a double.
     *
     * @param error of the logarithm, and so the relative error of the number
     */
    public record Value(double log, double error) {
        static final Value ZERO = new Value(Double.NEGATIVE_INFINITY, 0);

        public double value() {
            return Math.exp(log);
        }

        public double margin() {
            return value() * Math.expm1(error);
        }

        public double least() {
            return Math.exp(log - error);
        }

        @Override
        public String toString() {
            if (error < 1e-6) {
                return Numbers.fromLog(log, 5);
            }
            if (error > 1) {
                return "< " + Numbers.fromLog(Math.min(0, log + error), 1);
            }
            return Math.abs(log) < 600
                    ? Numbers.withError(value(), margin())
                    : Numbers.fromLog(log, 3) + " ± " + Numbers.percent(Math.expm1(error), 1);
        }
    }

    /** The answers from other starts, for drawing. */
    public sealed interface Detail {}

    /** Along a line, whose ends are two of the region's sides, or the same one twice. */
    public record Profile(IntervalExit exit, int lowSide, int highSide) implements Detail {}

    /** Over a plane. */
    public record Chart(CutGrid.Surface surface) implements Detail {}

    /** Asks for the solution. In two dimensions, coarser ones are published on the way. */
    public record Request(Model model, Region region) implements Analysis<Solution> {
        @Override
        public String title() {
            return "Solving for the exit time";
        }

        @Override
        public Solution run(Monitor<Solution> monitor) {
            region.requireStartInside(model);
            model.requireConstantRates("The backward equation");
            ExitDomain domain = new ExitDomain(model, region);
            if (domain.dimension() > 2) {
                throw new NotApplicableException("The backward equation is solved for one or two species, and this"
                        + " model has " + domain.dimension() + " that vary freely.");
            }
            if (model.eventCount() == 0 && !model.hasNoise()) {
                throw new NotApplicableException("The backward equation needs noise, and this model has none.");
            }
            return domain.dimension() == 1 ? onLine(domain, monitor) : GridRefinement.solve(domain, monitor);
        }
    }

    private static Solution onLine(ExitDomain domain, Monitor<Solution> monitor) {
        BoundingBox.End low = BoundingBox.end(domain, -1);
        BoundingBox.End high = BoundingBox.end(domain, 1);
        Field drift = domain.model().drift();
        Field diffusion = domain.model().diffusion();
        IntervalExit.Diffusion process = new IntervalExit.Diffusion(x -> drift.at(x)[0], x -> {
            domain.model().checkRates(new double[] {x});
            return diffusion.at(x)[0];
        });
        IntervalExit exit = IntervalExit.solve(process, low.at(), domain.start()[0], high.at(), monitor);
        if (!(exit.error() < MAX_ERROR)) {
            throw new FailureException("The backward equation did not converge: the noise is too weak, or it vanishes"
                    + " inside the region or at a side that is never reached.");
        }
        List<Value> chances = IntStream.range(0, domain.region().sideCount())
                .mapToObj(side -> {
                    if (side == low.side() && side == high.side()) {
                        return new Value(0, 0);
                    }
                    double log = side == low.side()
                            ? exit.start().logLow()
                            : exit.start().logHigh();
                    return side == low.side() || side == high.side() ? new Value(log, exit.error()) : Value.ZERO;
                })
                .toList();
        return new Solution(
                new Value(exit.start().logTime(), exit.error()), chances, new Profile(exit, low.side(), high.side()));
    }
}
