package brink.analysis.extinction.internal.splitting;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.simulation.Method;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.List;

/**
 * Asks for independent runs that end in a loss, each drawn by its probability.
 *
 * @param levels the count at which each species is lost; empty for the model's written condition
 * @param horizon the time by which they must be lost, if the model has no mean time
 */
public record LossPathSearch(Model model, List<Double> levels, double horizon, SplittingEffort effort)
        implements Analysis<List<LossPath>> {
    public LossPathSearch {
        levels = List.copyOf(levels);
    }

    @Override
    public String title() {
        return "Splitting runs to find paths to a loss";
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public List<LossPath> run(Monitor<List<LossPath>> monitor) {
        LossRule rule = levels.isEmpty()
                ? LossRule.written(model)
                : LossRule.atLevels(
                        model, levels.stream().mapToDouble(level -> level).toArray());
        if (rule.isLost(model.start())) {
            throw new NotApplicableException("The start already counts as a loss.");
        }
        RareLosses losses = new RareLosses(rule, Method.suiting(model), effort, monitor);
        try {
            return losses.mean(new double[0], monitor.part(0, 0.8)).paths();
        } catch (NotApplicableException noMean) {
            double[] times = {horizon};
            losses.findRisks(times, times, 0.5, monitor.part(0.8, 1));
            if (losses.riskPaths().isEmpty()) {
                throw noMean;
            }
            return losses.riskPaths();
        }
    }
}
