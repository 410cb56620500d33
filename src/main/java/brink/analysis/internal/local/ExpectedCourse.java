package brink.analysis.internal.local;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Orbit;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.Field;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/**
 * Where the counts go without chance: events at their mean rates, the average year's matrix, drivers at their means, and
 * no interventions. It never forms a Jacobian, so it suits a thousand species.
 */
public record ExpectedCourse(Model model, double until) implements Analysis<Orbit> {
    private static final int SAMPLES = 200;
    private static final int MAX_YEARS = 2000;

    /** The terms that may be evaluated in all, which bounds the wait. */
    private static final double BUDGET = 2e9;

    @Override
    public String title() {
        return "Projecting the counts";
    }

    @Override
    public boolean isCostly() {
        return model.dimension() > Equilibria.MAX_SPECIES;
    }

    @Override
    public Orbit run(Monitor<Orbit> monitor) {
        Optional<MatrixStep> matrix = model.equations().matrix();
        int steps =
                matrix.isPresent() ? (int) Math.min(MAX_YEARS, Math.ceil(until)) : isCostly() ? SAMPLES / 4 : SAMPLES;
        double step = matrix.isPresent() ? 1 : until / steps;
        boolean flows = model.eventCount() > 0 || model.has(ModelFeature.DRIFT_TERMS);
        List<double[]> states = new ArrayList<>(List.of(model.start()));
        while (states.size() <= steps) {
            monitor.report((states.size() - 1.0) / steps);
            double time = states.size() * step;
            double[] state = states.get(states.size() - 1).clone();
            boolean reached = !flows || advance(state, time - step, time, BUDGET / steps, monitor);
            matrix.ifPresent(year -> project(year, state, time));
            if (!reached || !Arrays.stream(state).allMatch(Double::isFinite)) {
                break;
            }
            states.add(state);
            if (isCostly()) {
                monitor.publish(orbit(states, step, true));
            }
        }
        return orbit(states, step, states.size() > steps);
    }

    private Orbit orbit(List<double[]> states, double step, boolean complete) {
        double[][] counts = new double[model.dimension()][];
        Arrays.setAll(
                counts, i -> states.stream().mapToDouble(state -> state[i]).toArray());
        return new Orbit(
                IntStream.range(0, states.size()).mapToDouble(k -> k * step).toArray(), counts, complete);
    }

    private boolean advance(double[] state, double from, double to, double budget, Progress progress) {
        Equations equations = model.equations();
        Field terms = model.field(ExpectedCourse.class, equations::extraDrift);
        Field rates = model.rates();
        double[] rate = new double[model.eventCount()];
        int[][] changed = IntStream.range(0, rate.length)
                .mapToObj(equations::changedSpecies)
                .toArray(int[][]::new);
        int[][] amounts = IntStream.range(0, rate.length)
                .mapToObj(equations::changeAmounts)
                .toArray(int[][]::new);
        double size = Arrays.stream(state).map(Math::abs).max().orElse(0);
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(0, to - from, 1e-10 * size + 1e-100, 1e-6);
        integrator.setInitialStepSize(to - from);
        integrator.setMaxEvaluations((int)
                Math.max(100, Math.min(20_000, budget / (model.eventCount() + state.length))));
        try {
            integrator.integrate(
                    new FirstOrderDifferentialEquations() {
                        @Override
                        public int getDimension() {
                            return state.length;
                        }

                        @Override
                        public void computeDerivatives(double time, double[] counts, double[] velocity) {
                            progress.check();
                            // Summing the events here evaluates each rate once, where the drift would once for each
                            // species.
                            terms.evaluate(counts, time, velocity);
                            rates.evaluate(counts, time, rate);
                            for (int e = 0; e < rate.length; e++) {

                                for (int k = 0; k < changed[e].length; k++) {
                                    velocity[changed[e][k]] += amounts[e][k] * rate[e];
                                }
                            }
                        }
                    },
                    from,
                    state,
                    to,
                    state);
            return true;
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            return false;
        }
    }

    /** One step by the mean of the years' matrices, with each draw at its mean. */
    private void project(MatrixStep matrix, double[] state, double time) {
        double[] values = model.values();
        double[] next = new double[matrix.stages().size()];
        double total = 0;
        for (MatrixStep.Year year : matrix.years()) {
            double weight = year.weight().evaluate(state, values, time);
            if (!(weight >= 0)) {
                throw new InputException("The weights of the matrix's years must be 0 or more, and one is "
                        + Numbers.significant(weight, 4) + ".");
            }
            total += weight;
            Stream.concat(year.survival().stream(), year.births().stream())
                    .filter(entry -> state[entry.from()] != 0)
                    .forEach(entry -> next[entry.to()] += weight
                            * state[entry.from()]
                            * matrix.draws().atMeans(entry.value()).evaluate(state, values, time));
        }
        for (int i = 0; i < next.length; i++) {
            state[i] = next[i] / total;
        }
    }
}
