package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.model.Model;

/** The deterministic solution with the model's interventions, at the times of an {@link Ensemble}. */
public record MeanField(Model model, double until, double every) implements Analysis<Path> {
    @Override
    public String title() {
        return "Solving the deterministic equations";
    }

    @Override
    public Path run(Monitor<Path> monitor) {
        Simulator simulator = new Simulator(model, Method.LANGEVIN, Boundary.NONE, 0);
        Run run = new HybridRun(simulator, new RandomStream(0, 0), true);
        run.begin();
        return Path.of(run, TimeGrid.of(until, every), monitor);
    }
}
