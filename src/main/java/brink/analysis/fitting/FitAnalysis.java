package brink.analysis.fitting;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import java.util.List;
import java.util.Map;

/** Fits one model to counts. It publishes the best values so far as it goes. */
public record FitAnalysis(FitQuestion question) implements Analysis<FitResult> {
    @Override
    public String title() {
        return "Fitting the counts";
    }

    @Override
    public FitResult run(Monitor<FitResult> monitor) {
        FitRun run = new FitRun(question, List.of(), Map.of(), monitor::publish, monitor.part(0, 0.2));
        return run.finish(monitor.part(0.2, 1));
    }
}
