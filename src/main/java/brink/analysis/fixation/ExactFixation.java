package brink.analysis.fixation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.NotApplicableException;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;

/**
 * Fixation by the master equation, to stand in for the reduced model where that is in doubt.
 *
 * @param start the whole counts that it starts from
 * @param chance that the first type takes over
 */
public record ExactFixation(List<Double> start, UncertainValue chance, UncertainValue logTime) {
    /** Asks for it from the {@linkplain FullModel#start whole counts} nearest to a fraction. */
    public record Request(Model model, double fraction) implements Analysis<ExactFixation> {
        @Override
        public String title() {
            return "Solving the master equation";
        }

        @Override
        public ExactFixation run(Monitor<ExactFixation> monitor) {
            double[] start = FullModel.start(model, fraction);
            Question question =
                    Question.of(model.withStart(start), Threshold.ZERO).withWatched(model.speciesNames());
            Estimate estimate = Method.EXACT.estimate(question, Effort.QUICK, monitor);
            if (estimate.kind() != Estimate.Kind.MEAN) {
                throw new NotApplicableException("It is not certain that either type takes over.");
            }
            double chance =
                    estimate.losses().get(FullModel.FIRST_FIXED).chance().value();
            return new ExactFixation(
                    List.of(start[0], start[1]),
                    UncertainValue.numerical(chance, estimate.logTime().error() * chance),
                    estimate.logTime());
        }
    }
}
