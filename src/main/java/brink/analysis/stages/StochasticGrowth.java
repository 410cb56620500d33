package brink.analysis.stages;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.UncertainValue;
import brink.model.MatrixStep.Entry;
import brink.model.Model;
import java.util.Comparator;

/**
 * The stochastic growth rate of a model's stage matrix: the mean yearly change in the log of a large population, over
 * random years, draws and drivers. It is −∞ if some run of years leaves none alive.
 */
public record StochasticGrowth(StageAnalysis matrix) implements Analysis<UncertainValue> {

    @Override
    public String title() {
        return "Projecting random years";
    }

    @Override
    public UncertainValue run(Monitor<UncertainValue> monitor) {
        Model model = matrix.model();
        StageDemography mean = monitor.need(matrix);
        YearlyMatrices years = new YearlyMatrices(model, mean.patch(), matrix.crowding());
        if (years.usesTime()) {
            throw new NotApplicableException("The matrix changes with time, so it has no one stochastic growth rate.");
        }
        if (!StageAnalysis.isRandom(model)) {
            return UncertainValue.exact(Math.log(mean.growth().lambda()));
        }
        double[][] written = new double[years.size()][years.size()];
        for (var year : years.step().years()) {
            for (Entry entry : years.entries(year)) {
                written[entry.to() - years.first()][entry.from() - years.first()] = 1;
            }
        }
        // The rate of a product of block triangular matrices is the greatest of those of its diagonal blocks.
        StageGraph graph = new StageGraph(written);
        var groups =
                graph.groups().stream().filter(group -> graph.period(group) > 0).toList();
        var rates = groups.stream()
                .map(group -> new RandomProjection(model, years, group, graph.period(group) > 1)
                        .growthRate(1.0 / groups.size(), monitor))
                .toList();
        UncertainValue best = rates.stream()
                .max(Comparator.comparingDouble(UncertainValue::value))
                .orElse(UncertainValue.exact(Double.NEGATIVE_INFINITY));
        double highest = rates.stream().mapToDouble(UncertainValue::high).max().orElse(best.high());
        return highest > best.high() ? best.widenedBy(highest - best.high()) : best;
    }
}
