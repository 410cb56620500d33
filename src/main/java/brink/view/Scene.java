package brink.view;

import brink.analysis.Analysis;
import brink.analysis.Outcome;
import brink.analysis.Results;
import brink.base.Progress;
import brink.model.Document;
import brink.model.Model;
import brink.view.internal.scenario.ChosenScenario;

/** What a view draws from: the workspace, and a source of results. */
public record Scene(Document document, Results results) {
    /** A scene that waits for every result. */
    public static Scene blocking(Document document, Progress progress) {
        return new Scene(document, Results.blocking(progress));
    }

    /** The workspace, with the scenario that it has chosen in force. */
    @Override
    public Document document() {
        return ChosenScenario.applied(document);
    }

    public Model model() {
        return ChosenScenario.model(document);
    }

    /** The workspace as it is written, whichever scenario is chosen. */
    public Document written() {
        return document;
    }

    public <T> T get(Setting<T> setting) {
        return setting.in(document);
    }

    /** Asks for a result. In the window, work that is no longer asked for is cancelled. */
    public <T> Outcome<T> get(Analysis<T> analysis) {
        return results.get(analysis);
    }
}
