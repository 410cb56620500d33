package brink.analysis.viability.internal;

import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Run;
import brink.analysis.simulation.Simulator;
import brink.base.Progress;
import brink.model.Model;
import brink.model.PatchLayout;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The runs of any model, by the simulator. After a loss a run goes on, so that its abundance is still known. */
final class SimulatedRuns implements RunSource {
    private final Model model;
    private final Method method;
    private final Simulator toLoss;
    private final Simulator onward;
    private final Expr abundance;
    private final double[] parameters;
    private final double[] grid;
    private final double end;
    private final double nanosPerStep;
    private final double nanosPerTime;
    private final int[] patchOf;
    private final int patches;

    SimulatedRuns(RiskQuestion question, Method method, long seed) {
        model = question.model();
        this.method = method;
        abundance = question.abundance();
        toLoss = new Simulator(model, method, Boundary.loss(model), seed).watching(abundance);
        onward = new Simulator(model, method, Boundary.NONE, seed).watching(abundance);
        parameters = model.values();
        grid = question.grid();
        end = question.end();
        nanosPerStep = MethodChoice.nanosPerStep(model, method);
        nanosPerTime = MethodChoice.nanosPerTime(model);
        Optional<PatchLayout> layout = model.patches();
        patches = layout.map(all -> all.patches().size()).orElse(0);
        patchOf = new int[model.dimension()];
        Arrays.fill(patchOf, -1);
        layout.ifPresent(all -> IntStream.of(model.populations()).forEach(i -> patchOf[i] = all.patchOf(i)));
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public void run(int from, int to, RunOutcomes out, Progress progress) {
        int followed = Math.max(from, Math.min(to, RunOutcomes.FOLLOWED));
        if (from < followed) {
            run(from, followed, from, grid, out, progress);
        }
        if (followed < to) {
            run(followed, to, from, new double[] {grid[grid.length - 1]}, out, progress);
        }
    }

    private void run(int from, int to, int waveStart, double[] records, RunOutcomes out, Progress progress) {
        int horizon = records.length - 1;
        double[] times = end > records[horizon]
                ? DoubleStream.concat(DoubleStream.of(records), DoubleStream.of(end))
                        .toArray()
                : records;
        Simulator.Observer observer = (replicate, k, run) -> {
            int place = replicate - waveStart;
            if (run.hasEnded() || k >= horizon) {
                out.lossTime[place] = run.hasEnded() ? run.time() : Double.POSITIVE_INFINITY;
                out.work[place] = work(run);
            }
            if (k > horizon) {
                return;
            }
            if (run.hasEnded() || k == horizon) {
                out.last[place] = abundance.evaluate(state(run), parameters, run.time());
            }
            if (!run.hasEnded()) {
                record(replicate, k, run, out);
                out.lowest[place] = run.lowest();
                return;
            }
            Run rest = onward.resume(run);
            for (int later = k; later <= horizon; later++) {
                rest.advance(records[later], progress);
                record(replicate, later, rest, out);
            }
            out.lowest[place] = rest.lowest();
            out.work[place] = work(rest);
        };
        toLoss.runAll(from, to, times, observer, progress);
    }

    private double work(Run run) {
        return 8000 + 100.0 * model.dimension() + run.steps() * nanosPerStep + run.time() * nanosPerTime;
    }

    private void record(int replicate, int k, Run run, RunOutcomes out) {
        if (replicate >= RunOutcomes.FOLLOWED) {
            return;
        }
        double[] state = state(run);
        out.abundance[k][replicate] = abundance.evaluate(state, parameters, run.time());
        // A patch's species stand together in the state.
        for (int i = 0, counted = -1; patches > 0 && i < state.length; i++) {
            if (patchOf[i] > counted && state[i] > 0) {
                counted = patchOf[i];
                out.presences.incrementAndGet(k * patches + counted);
                out.occupied[k][replicate]++;
            }
        }
    }

    private double[] state(Run run) {
        double[] state = new double[patchOf.length];
        Arrays.setAll(state, run::count);
        return state;
    }
}
