package brink.analysis.viability.internal;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.stages.StageAnalysis;
import brink.analysis.stages.StochasticGrowth;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The mean change in the logarithm of abundance for each unit of time.
 *
 * @param longRun whether it is a matrix's stochastic growth rate ln λₛ, and not the growth that runs showed from their
 *     start to their loss or the horizon
 */
public record GrowthRate(UncertainValue rate, boolean longRun) {
    /** Asks for ln λₛ in a model and then in each of its scenarios, wherever the matrix is all that happens. */
    public record OfMatrices(Model model) implements Analysis<List<Optional<GrowthRate>>> {
        @Override
        public String title() {
            return "Projecting random years";
        }

        @Override
        public List<Optional<GrowthRate>> run(Monitor<List<Optional<GrowthRate>>> monitor) {
            List<Model> models = Forecast.models(model);
            if (!models.stream().allMatch(OfMatrices::isMatrixAlone)) {
                // Rates of two kinds in one column could not be compared.
                return Collections.nCopies(models.size(), Optional.empty());
            }
            return models.stream().map(each -> of(each, monitor.part(0, 0))).toList();
        }

        private static boolean isMatrixAlone(Model model) {
            return model.has(ModelFeature.STAGE_MATRIX)
                    && model.eventCount() == 0
                    && Set.of(ModelFeature.STAGE_MATRIX, ModelFeature.DRIVERS).containsAll(model.features());
        }

        private static Optional<GrowthRate> of(Model model, Progress progress) {
            try {
                return Optional.of(
                        new GrowthRate(new StochasticGrowth(StageAnalysis.of(model)).run(Monitor.of(progress)), true));
            } catch (NotApplicableException none) {
                return Optional.empty();
            }
        }
    }
}
