package brink.analysis.exit;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.model.Field;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.numerics.IntervalExit;
import brink.numerics.backward.CutGrid;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean exit time and the chance of each side, from the backward equation of the model's diffusion. Both are held as
 * logarithms, since they may be beyond the range of a double, so their errors are relative.
 *
 * @param logChances one for each of the region's sides, numbered as in {@link Region}
 */
public record Solution(UncertainValue logTime, List<UncertainValue> logChances, Detail detail) {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("The backward equation");

    /** The logarithm of the chance of a side that is never met. */
    static final UncertainValue NEVER = UncertainValue.exact(Double.NEGATIVE_INFINITY);

    /** The largest relative error at which an answer is still given. */
    static final double MAX_ERROR = 0.1;

    /**
     * A positive number by its logarithm, since times may be beyond the range of a double.
     *
     * @param error of the logarithm, and so the relative error of the number
     * @deprecated a solution now holds {@link UncertainValue}s
     */
    @Deprecated
    public record Value(double log, double error) {
        private static Value of(UncertainValue log) {
            return new Value(log.value(), log.error());
        }

        private UncertainValue uncertain() {
            return UncertainValue.numerical(log, error);
        }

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
            return inWords(uncertain());
        }
    }

    /**
     * The same with a plain error.
     *
     * @deprecated give {@link UncertainValue}s
     */
    @Deprecated
    public Solution(Value time, List<Value> chances, Detail detail) {
        this(time.uncertain(), chances.stream().map(Value::uncertain).toList(), detail);
    }

    public UncertainValue meanTime() {
        return exp(logTime);
    }

    public UncertainValue chance(int side) {
        return exp(logChances.get(side));
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logTime}
     */
    @Deprecated
    public Value time() {
        return Value.of(logTime);
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logChances}
     */
    @Deprecated
    public List<Value> chances() {
        return logChances.stream().map(Value::of).toList();
    }

    /** A time or a chance with the digits that are right, from its logarithm. */
    public static String inWords(UncertainValue log) {
        if (log.error() < 1e-6) {
            return Numbers.fromLog(log.value(), 5);
        }
        if (log.error() > 1) {
            return "< " + Numbers.fromLog(Math.min(0, log.high()), 1);
        }
        return Math.abs(log.value()) < 600
                ? Numbers.withError(exp(log).value(), exp(log).error())
                : Numbers.fromLog(log.value(), 3) + " ± " + Numbers.percent(Math.expm1(log.error()), 1);
    }

    static UncertainValue exp(UncertainValue log) {
        return UncertainValue.numerical(1, Math.expm1(log.error())).times(Math.exp(log.value()));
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
            SUPPORT.require(model);
            ExitDomain domain = new ExitDomain(model, region);
            if (domain.dimension() > 2) {
                throw new NotApplicableException("The backward equation is solved for one or two species, and this"
                        + " model has " + domain.dimension() + " that vary freely.");
            }
            if (model.eventCount() == 0 && !model.has(ModelFeature.NOISE)) {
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
        List<UncertainValue> chances = IntStream.range(0, domain.region().sideCount())
                .mapToObj(side -> {
                    if (side == low.side() && side == high.side()) {
                        return UncertainValue.exact(0);
                    }
                    double log = side == low.side()
                            ? exit.start().logLow()
                            : exit.start().logHigh();
                    return side == low.side() || side == high.side()
                            ? UncertainValue.numerical(log, exit.error())
                            : NEVER;
                })
                .toList();
        return new Solution(
                UncertainValue.numerical(exit.start().logTime(), exit.error()),
                chances,
                new Profile(exit, low.side(), high.side()));
    }
}
