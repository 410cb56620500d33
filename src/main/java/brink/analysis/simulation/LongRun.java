package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.base.FailureException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One long run, sampled at equal steps of time because counting jumps would over-weight busy states. After each
 * loss, as the model states it or else as {@link Losses} finds it, it begins again from the model's start.
 *
 * @param method empty to have it chosen
 */
public record LongRun(Model model, Optional<Method> method, int dots, long seed) implements Analysis<LongRun.Result> {
    public static final int MAX_DOTS = 1_000_000;

    private static final int MAX_VALUES = 20 * MAX_DOTS;
    private static final int MAX_LISTED_LOSSES = 10_000;
    private static final int MOST_LOSSES_PER_DOT = 100;
    /** Several times what {@link Sampling} plans for, so that only a growing population reaches it. */
    private static final long MOST_STEPS_PER_DOT = 10_000;

    /** Enough to show the cloud's shape. A drag shows no more than the first partial result. */
    private static final int FIRST_PARTIAL_DOTS = 1536;
    /** A slow model shows fewer, but a run that merely waited for a core does not. */
    private static final int FIRST_PARTIAL_STEPS = 75_000;

    private static final long FIRST_PARTIAL_NANOS = 4_000_000;
    private static final long PARTIAL_NANOS = 100_000_000;

    /** A loss, and where the populations stood. */
    public record Loss(double time, double[] state) {}

    /**
     * The run so far.
     *
     * @param counts for each species, its count at 0, every, 2·every and so on. Only the first {@code size} are set,
     *     and later results of the same run share the arrays
     * @param whole for each species, whether its counts are whole numbers
     * @param losses the first ten thousand of the {@code restarts}
     * @param ending why it stopped early, or empty
     */
    public record Result(
            Sampling sampling,
            float[][] counts,
            boolean[] whole,
            int size,
            List<Loss> losses,
            long restarts,
            long steps,
            String ending) {
        /** Batches for an error must each span several relaxation times. */
        private static final double ENOUGH_RELAXATIONS = 100;

        public double duration() {
            return (size - 1) * sampling.every();
        }

        /** A quantity at each dot, as {@link #counts} has a species. Only the dots {@code from} to {@code to - 1} need be set. */
        public float[] valuesOf(Expr quantity, Model model, int from, int to) {
            if (quantity instanceof Expr.Variable species && species.kind() == Expr.Variable.Kind.STATE) {
                return counts[species.index()];
            }
            double[] parameters = model.values();
            double[] state = new double[counts.length];
            float[] values = new float[size];
            for (int k = from; k < to; k++) {
                for (int i = 0; i < state.length; i++) {
                    state[i] = counts[i][k];
                }
                values[k] = (float) quantity.evaluate(state, parameters, k * sampling.every());
            }
            return values;
        }

        /** Whether it is long enough for averages over it to mean something. */
        public boolean isRepresentative() {
            return ending.isEmpty() && duration() >= ENOUGH_RELAXATIONS * sampling.timeScale();
        }

        /** What a reader of a finished run should be told. */
        public List<String> caveats() {
            String brevity = ending.isEmpty() && !isRepresentative()
                    ? "The run covers only " + Numbers.significant(duration() / sampling.timeScale(), 2)
                            + " relaxation times, too few to show the long-run spread."
                    : "";
            return List.of(sampling.remark(), ending, brevity).stream()
                    .filter(caveat -> !caveat.isEmpty())
                    .toList();
        }
    }

    /** Whether the run restarts at the model's own loss, rather than when a species is gone for good. */
    public static boolean followsLoss(Model model) {
        return !model.loss().isDefault() && !model.loss().holds(model.start(), 0);
    }

    @Override
    public String title() {
        return "Simulating a long run";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public boolean mayTrail() {
        return true;
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        if (dots < 1 || dots > MAX_DOTS || (long) dots * model.dimension() > MAX_VALUES) {
            throw new InputException("A run of this model can have from 1 to "
                    + Math.min(MAX_DOTS, MAX_VALUES / model.dimension()) + " dots.");
        }
        long published = System.nanoTime();
        Recorder recorder = new Recorder(Sampling.plan(model, method));
        for (long wait = FIRST_PARTIAL_NANOS; recorder.size < dots; ) {
            try {
                recorder.next(monitor);
            } catch (FailureException e) {
                return recorder.result(e.getMessage());
            }
            if (recorder.size % 64 == 0 && recorder.isWorthShowing(System.nanoTime() - published, wait)) {
                monitor.publish(recorder.result(""));
                monitor.report((double) recorder.size / dots);
                published = System.nanoTime();
                wait = Math.min(2 * wait, PARTIAL_NANOS);
            }
        }
        return recorder.result("");
    }

    private final class Recorder {
        private final Sampling sampling;
        private final ReplicateRun run;
        private final float[][] counts = new float[model.dimension()][dots];
        private final List<Loss> losses = new ArrayList<>();
        private final long mostSteps = MOST_STEPS_PER_DOT * Math.max(dots, 1000);
        private long restarts;
        private int size;

        Recorder(Sampling sampling) {
            this.sampling = sampling;
            run = new Simulator(
                            model,
                            sampling.method(),
                            followsLoss(model) ? Boundary.loss(model) : Losses.boundary(model),
                            seed)
                    .engine()
                    .start(0);
        }

        void next(Monitor<Result> monitor) {
            double time = size * sampling.every();
            for (run.advance(time, monitor); run.hasEnded(); run.advance(time, monitor)) {
                if (restarts++ < MAX_LISTED_LOSSES) {
                    losses.add(new Loss(run.time, run.state.clone()));
                }
                if (restarts > MOST_LOSSES_PER_DOT * (size + 100L)) {
                    throw new FailureException("Losses come too quickly for a long run to show anything.");
                }
                // The species begin again, while parameters that have changed stay as they are.
                double[] start = run.state.clone();
                System.arraycopy(model.start(), 0, start, 0, model.speciesCount());
                run.restart(start);
                if (run.hasEnded()) {
                    throw new FailureException("A species is lost at the very start, so the run cannot go on.");
                }
            }
            if (run.steps > mostSteps) {
                throw new FailureException("The populations grew too large to follow, and the run stopped at t = "
                        + Numbers.significant(time, 4) + ".");
            }
            for (int i = 0; i < counts.length; i++) {
                counts[i][size] = (float) run.state[i];
                if (Float.isInfinite(counts[i][size])) {
                    throw RunLimits.exploded(model, i, Float.MAX_VALUE, time);
                }
            }
            size++;
        }

        boolean isWorthShowing(long elapsed, long wait) {
            return size >= FIRST_PARTIAL_DOTS
                    ? elapsed > wait
                    : elapsed > PARTIAL_NANOS && run.steps >= FIRST_PARTIAL_STEPS;
        }

        Result result(String ending) {
            boolean[] whole = new boolean[counts.length];
            for (int i = 0; i < whole.length; i++) {
                whole[i] = sampling.method() != Method.LANGEVIN
                        && EventTable.of(model).isWhole(i);
            }
            return new Result(sampling, counts, whole, size, List.copyOf(losses), restarts, run.steps, ending);
        }
    }
}
