package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.LineExponents;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.simulation.TimeScale;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Whether the diffusion can stand for the events. It keeps two moments of each jump, so its exponent is out by a fixed
 * share, and T by a factor that grows exponentially with the populations.
 *
 * @param gap what whole jumps add to the exponent
 * @param rough whether the gap is only a guess, from a straight line where a ray was wanted
 */
record DiffusionRange(double gap, boolean rough, boolean hasEvents) {
    /** A gap below this changes T by less than treating small counts as continuous does anyway. */
    static final double SMALL = 0.3;
    /** What the prefactors may add to the error of ln T. */
    private static final double PREFACTOR = 1;
    /** Below this exponent it is not worth tracing rays. */
    private static final double LOW_ACTION = 2;

    static DiffusionRange of(Question question, DiffusionDomain region, Estimate estimate, Progress progress) {
        Model model = question.model();
        if (model.eventCount() == 0) {
            return new DiffusionRange(0, false, false);
        }
        boolean wander = estimate.kind() == Kind.MEAN;
        if (region.sides() == 2 && !question.isCondition()) {
            Reduction reduction = Reduction.of(model);
            List<LineExponents> ways = IntStream.range(0, 2)
                    .filter(side -> region.lostAt(side) != DiffusionDomain.NO_SPECIES)
                    .mapToObj(side -> LineExponents.of(
                            model,
                            region.lostAt(side),
                            reduction.lift(new double[] {region.position(side)}),
                            wander ? reduction.lift(new double[] {region.position(1 - side)}) : model.start(),
                            wander))
                    .toList();
            return new DiffusionRange(gap(ways), false, true);
        }
        double action = wander
                ? estimate.logMean() - Math.log(TimeScale.of(model))
                : -Math.log(estimate.chanceEver().value());
        if (!(action > LOW_ACTION)) {
            return new DiffusionRange(0, false, true);
        }
        try {
            if (wander) {
                return new DiffusionRange(
                        ExponentMethods.action(question, Hamiltonian.JUMP, progress)
                                - ExponentMethods.action(question, Hamiltonian.DIFFUSION, progress),
                        false,
                        true);
            }
        } catch (BrinkException noRay) {
            // A straight line will do to see whether the two differ.
        }
        double[] far =
                wander ? Equilibria.of(model).interior().map(Equilibrium::state).orElse(model.start()) : model.start();
        List<LineExponents> ways = Arrays.stream(question.rule().watched())
                .mapToObj(i -> {
                    double[] lost = far.clone();
                    lost[i] = Math.max(0, question.rule().level(i));
                    return LineExponents.of(model, i, lost, far, wander);
                })
                .filter(way -> way.diffusion() > 0)
                .map(way -> new LineExponents(action, action * way.jumps() / way.diffusion()))
                .toList();
        return new DiffusionRange(
                ways.stream().mapToDouble(way -> Math.abs(way.gap())).max().orElse(0.1 * action), true, true);
    }

    /** The estimate with errors that cover the gap, if it is large. */
    Estimate mark(Estimate estimate) {
        EstimateBuilder marked = EstimateBuilder.from(estimate);
        if (Math.abs(gap) < SMALL) {
            return marked.note(hasEvents ? "The ± is the error of the mesh alone." : "")
                    .build();
        }
        boolean mean = estimate.kind() == Kind.MEAN;
        double doubt = 1.1 * Math.abs(gap) + PREFACTOR;
        UnaryOperator<UncertainValue> time =
                log -> UncertainValue.approximate(log.value(), log.error() + (mean ? doubt : PREFACTOR));
        UnaryOperator<Risk> risk = old -> new Risk(old.time(), widened(old.chance(), doubt));
        Detail detail = estimate.detail();
        return marked.logTime(estimate.kind() == Kind.AT_LEAST ? estimate.logTime() : time.apply(estimate.logTime()))
                .logSpread(time.apply(estimate.logSpread()))
                .logMedian(time.apply(estimate.logMedian()))
                .chanceEver(mean ? estimate.chanceEver() : widened(estimate.chanceEver(), doubt))
                .losses(estimate.losses().stream()
                        .map(loss ->
                                new Loss(loss.species(), share(loss.chance(), doubt), loss.state(), loss.exponent()))
                        .toList())
                .risks(estimate.risks().stream().map(risk).toList())
                .detail(
                        detail == null
                                ? null
                                : new Detail(
                                        detail.curve().stream().map(risk).toList(),
                                        detail.profiles(),
                                        detail.logTimes()))
                .logCorrection(mean && !rough ? gap : 0)
                .warn("It is outside its range here: whole jumps "
                        + (rough ? "may change" : gap > 0 ? "raise" : "lower") + " the exponent of "
                        + (mean ? "the mean time" : "the odds against a loss") + " by about "
                        + Numbers.significant(Math.abs(gap), 3) + ", and the ± allows for that.")
                .build();
    }

    private UncertainValue widened(UncertainValue chance, double doubt) {
        double p = chance.value();
        double higher = Math.min(1, p * Math.exp(Math.min(gap > 0 && !rough ? 3 * PREFACTOR : 700, doubt))) - p;
        return UncertainValue.approximate(p, Math.min(1, chance.error() + Math.max(p, higher)));
    }

    /** One of several chances that add up to 1, whose odds are in doubt. */
    private static UncertainValue share(UncertainValue chance, double doubt) {
        double least = Math.min(chance.value(), 1 - chance.value());
        return !(least > 1e-9)
                ? chance
                : UncertainValue.approximate(
                        chance.value(), Math.min(1 - least, chance.error() + least * Math.expm1(Math.min(700, doubt))));
    }

    private static double gap(List<LineExponents> ways) {
        return ways.stream().mapToDouble(LineExponents::jumps).min().orElse(0)
                - ways.stream().mapToDouble(LineExponents::diffusion).min().orElse(0);
    }
}
