package brink.analysis.viability.internal;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks for the {@link ExactRisk} of a model and then of each of its scenarios. */
public record ExactRisks(RiskQuestion question, boolean thorough) implements Analysis<List<Optional<RiskCurve>>> {
    @Override
    public String title() {
        return "Finding the exact risk";
    }

    @Override
    public List<Optional<RiskCurve>> run(Monitor<List<Optional<RiskCurve>>> monitor) {
        List<Model> models = Forecast.models(question.model());
        List<Optional<RiskCurve>> curves = new ArrayList<>();
        for (Model model : models) {
            Progress part = monitor.part((double) curves.size() / models.size(), (curves.size() + 1.0) / models.size());
            curves.add(new ExactRisk(question.withModel(model), thorough).find(part));
        }
        return List.copyOf(curves);
    }
}
