package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.internal.continuous.DriftingEventRun;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.model.Model;

/** The deterministic solution, at the times of an {@link Ensemble}. It has the model's interventions, all but those at random times; drivers, draws and random years stand at their means. */
public record MeanField(Model model, double until, double every) implements Analysis<Path> {
    @Override
    public String title() {
        return "Solving the deterministic equations";
    }

    @Override
    public Path run(Monitor<Path> monitor) {
        return Path.of(begun(model), TimeGrid.of(until, every), monitor);
    }

    /** The solution at time 0, to be advanced to times of the caller's choice. */
    public static Run start(Model model) {
        return Run.of(begun(model));
    }

    private static ReplicateRun begun(Model model) {
        Simulator simulator = new Simulator(model, Method.LANGEVIN, Boundary.NONE, 0);
        ReplicateRun run = new DriftingEventRun(simulator.setup().averaged(), new CounterRandom(0, 0), true);
        run.begin();
        return run;
    }
}
