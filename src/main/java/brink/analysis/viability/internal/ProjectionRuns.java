package brink.analysis.viability.internal;

import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.LossCondition.FallingQuantity;
import brink.model.Model;
import brink.model.expr.Derivative;
import java.util.Optional;

/** The runs of a model that only multiplies real numbers by one of a few matrices, with nothing else in the loop. */
final class ProjectionRuns implements RunSource {
    private static final int RUNS_IN_TASK = 64;
    private static final double MOST_YEARS = 1e5;

    private final ProjectionMatrices matrices;
    private final double[] start;
    /** The abundance is the sum of the counts times these, plus the offset. */
    private final double[] weights;

    private final double offset;
    /** The abundance at or below which a run is lost. */
    private final double level;

    private final double[] grid;
    private final double horizon;
    private final int years;
    private final long seed;

    private ProjectionRuns(RiskQuestion question, ProjectionMatrices matrices, FallingQuantity loss, long seed) {
        this.matrices = matrices;
        this.seed = seed;
        Model model = question.model();
        start = model.start();
        offset = loss.quantity().evaluate(new double[start.length], model.values(), 0);
        weights = model.equations().states().stream()
                .mapToDouble(state -> Derivative.of(loss.quantity(), state).evaluate(start, model.values(), 0))
                .toArray();
        level = loss.strict() ? Math.nextDown(loss.level()) : loss.level();
        grid = question.grid();
        horizon = question.horizon();
        years = (int) question.end();
    }

    /** Nothing unless the model is such, and its loss is the fall of a weighted sum. */
    static Optional<RunSource> of(RiskQuestion question, long seed) {
        Model model = question.model();
        boolean fits = ProjectionMatrices.alone(model)
                        .filter(step -> !step.individuals())
                        .isPresent()
                && model.patches().isEmpty()
                && question.end() <= MOST_YEARS
                && model.loss().linearLevels().size() == 1;
        return !fits
                ? Optional.empty()
                : ProjectionMatrices.of(model)
                        .flatMap(matrices -> model.loss()
                                .fallingQuantity()
                                .map(loss -> new ProjectionRuns(question, matrices, loss, seed)));
    }

    @Override
    public Method method() {
        return Method.EXACT;
    }

    @Override
    public void run(int from, int to, RunOutcomes out, Progress progress) {
        Parallel.forEach((to - from + RUNS_IN_TASK - 1) / RUNS_IN_TASK, progress, task -> {
            int first = from + task * RUNS_IN_TASK;
            for (int replicate = first; replicate < Math.min(to, first + RUNS_IN_TASK); replicate++) {
                progress.check();
                run(replicate, replicate - from, out);
            }
        });
    }

    private void run(int replicate, int place, RunOutcomes out) {
        CounterRandom random = new CounterRandom(seed, replicate);
        double[] now = start.clone();
        double[] next = new double[now.length];
        double lossTime = Double.POSITIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        int record = replicate < RunOutcomes.FOLLOWED ? 0 : grid.length;
        for (int year = 0; ; year++) {
            double abundance = offset;
            for (int i = 0; i < now.length; i++) {
                abundance += weights[i] * now[i];
            }
            if (!Double.isFinite(abundance)) {
                throw new RunStoppedException("The population explodes: it passed 1e308 in year " + year + ".", year);
            }
            if (year <= horizon) {
                lowest = abundance < lowest ? abundance : lowest;
                if (year < lossTime) {
                    out.last[place] = abundance;
                }
            }
            if (abundance <= level && year < lossTime) {
                lossTime = year;
            }
            for (; record < grid.length && grid[record] < year + 1; record++) {
                out.abundance[record][replicate] = abundance;
            }
            if (year == years) {
                break;
            }
            matrices.project(random.uniform(), now, next);
            double[] spare = now;
            now = next;
            next = spare;
        }
        out.lossTime[place] = lossTime;
        out.lowest[place] = lowest;
        out.work[place] = 2.0 * matrices.size() * (years + 1);
    }
}
