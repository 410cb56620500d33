package brink.analysis.exit;

import brink.analysis.Outcome;
import brink.analysis.Results;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Tally;
import brink.analysis.simulation.Tallying;
import brink.analysis.simulation.TimeScale;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Where the three ways of studying one region stand.
 *
 * @param simulation empty if none was asked for
 */
public record Exit(
        Model model,
        Region region,
        Outcome<Theorem> theorem,
        Outcome<Solution> equation,
        Method method,
        Optional<Outcome<Tally>> simulation) {

    /** A share of the mean time. */
    private static final double WELL_OUT = 0.1;
    /** In ln of the mean time over the relaxation time. */
    private static final double LARGE_ACTION = 6;

    /** Asks for all three, or throws {@link brink.base.InputException} if the start is not inside the region. */
    public static Exit ask(Model model, Region region, Optional<Tallying> simulation, Results results) {
        region.requireStartInside(model);
        return new Exit(
                model,
                region,
                results.get(new Theorem.Request(model, region)),
                results.get(new Solution.Request(model, region)),
                simulation.map(Tallying::method).orElse(Method.LANGEVIN),
                simulation.map(results::get));
    }

    /** Runs to the edge of a region. The tally's sides are the region's {@link Region#sides}, in order. */
    public static Tallying runs(Model model, Region region, Method method, Optional<Long> runs, long seed) {
        List<Expr> margins = region.sides().stream()
                .map(side -> {
                    Expr excess =
                            excess(model, region.conditions().get(side / 2).function(), region.level(side));
                    return side % 2 == 0 ? excess : Algebra.negate(excess);
                })
                .toList();
        return new Tallying(model, method, Boundary.leaving(margins), runs, seed, Exit.class);
    }

    /**
     * Has the sign of function − level. A root is undone first: the simulator judges its distance from a side by the
     * slope, and that of √X is infinite at zero.
     */
    private static Expr excess(Model model, Expr function, double level) {
        if (level >= 0 && function instanceof Expr.Unary root && root.function() == MathFunction.SQRT) {
            return excess(model, root.argument(), level * level);
        }
        if (level >= 0
                && function instanceof Expr.Binary power
                && power.operator() == Operator.POWER
                && !power.right().usesKind(Expr.Variable.Kind.STATE)) {
            double exponent = model.evaluate(power.right());
            if (exponent > 0 && exponent != Math.rint(exponent)) {
                return excess(model, power.left(), Math.pow(level, 1 / exponent));
            }
        }
        return Algebra.subtract(function, Algebra.number(level));
    }

    /** Whether the generator L tells how the state moves, as it does not for yearly steps or random interventions. */
    public boolean hasGenerator() {
        return !model.has(ModelFeature.STAGE_MATRIX) && !model.has(ModelFeature.RANDOM_INTERVENTIONS);
    }

    public Optional<Tally> tally() {
        return simulation.flatMap(Outcome::current);
    }

    /** The simulated chance of one of the region's sides. */
    public Optional<Tally.Estimate> share(int side) {
        int index = region.sides().indexOf(side);
        return tally().map(tally -> index < 0 ? new Tally.Estimate(0, 0, 0) : tally.share(index));
    }

    /** The equation's answer, unless runs of whole individuals show that the diffusion is well out. */
    public Optional<Solution> trusted() {
        return equation.current()
                .filter(solution -> tally().filter(
                                runs -> method != Method.LANGEVIN && model.eventCount() > 0 && runs.censored() == 0)
                        .map(Tally::meanTime)
                        .filter(time -> Math.abs(solution.meanTime().value() - time.value())
                                > WELL_OUT * time.value() + time.high() - time.low())
                        .isEmpty());
    }

    /** Why the equation's time should not be taken for that of the events, or empty. */
    public String doubt() {
        if (equation.current().isPresent() && trusted().isEmpty()) {
            return "The backward equation treats counts as continuous, and is well out here, so the answer is the simulation's.";
        }
        boolean checked = method != Method.LANGEVIN
                && tally().filter(runs -> runs.censored() == 0).isPresent();
        return equation.current()
                .filter(solution -> !checked
                        && model.eventCount() > 0
                        && solution.logTime().value() > Math.log(TimeScale.of(model)) + LARGE_ACTION)
                .map(
                        solution ->
                                "The exit is so rare that treating counts as continuous may put the time out by a large factor, which the ± leaves out. The exact method of Extinction has no such error.")
                .orElse("");
    }

    /** The best estimate of a side's chance: the {@link #trusted} equation's, or else the simulation's if every run ended. */
    public Optional<Double> chance(int side) {
        return trusted()
                .map(solution -> Math.min(1, solution.chance(side).value()))
                .or(() -> share(side)
                        .filter(unused -> tally().orElseThrow().censored() == 0)
                        .map(Tally.Estimate::value));
    }

    /** Gard's bound on a side's chance, from the low end of the best estimate of the diffusion's mean exit time. */
    public OptionalDouble bound(int side) {
        double time = equation.current()
                .map(solution -> Math.exp(solution.logTime().low()))
                .or(() -> tally().filter(unused -> method == Method.LANGEVIN)
                        .map(tally -> tally.meanTime().low()))
                .orElse(0.0);
        return theorem.current().map(proved -> proved.bound(side, time)).orElse(OptionalDouble.empty());
    }
}
