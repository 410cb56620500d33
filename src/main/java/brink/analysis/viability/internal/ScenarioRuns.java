package brink.analysis.viability.internal;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.base.Progress;
import java.util.List;
import java.util.stream.IntStream;

/** Simulates a model and each of its scenarios on common random numbers, in waves that are published as they come. */
public record ScenarioRuns(RiskQuestion question, RunBudget budget) implements Analysis<Forecast> {
    private static final int FIRST_WAVE = 16;
    /** The work in a wave, in nanoseconds, so that results keep coming. */
    private static final double WAVE_WORK = 4e8;

    private static final int MOST_QUICK_STATES = 40;

    @Override
    public String title() {
        return "Simulating the scenarios";
    }

    @Override
    public Object slot() {
        return List.of(ScenarioRuns.class, budget.isGlimpse());
    }

    @Override
    public boolean isCostly() {
        return !budget.isGlimpse() || question.model().dimension() > MOST_QUICK_STATES;
    }

    @Override
    public Forecast run(Monitor<Forecast> monitor) {
        try {
            return run(question, false, monitor);
        } catch (RunStoppedException stopped) {
            if (stopped.time() > question.horizon()) {
                List<Double> reached = question.checkpoints().stream()
                        .filter(time -> time <= question.horizon())
                        .toList();
                return new ScenarioRuns(new RiskQuestion(question.model(), question.horizon(), reached), budget)
                        .run(monitor);
            }
            if (question.model().eventCount() == 0
                    || Method.LEAP.objection(question.model()).isPresent()) {
                throw stopped;
            }
            // A run outgrew single events, although the pilot's did not.
            return run(question, true, monitor);
        }
    }

    private Forecast run(RiskQuestion asked, boolean leaping, Monitor<Forecast> monitor) {
        List<RiskQuestion> questions =
                Forecast.models(asked.model()).stream().map(asked::withModel).toList();
        List<RunSource> sources = sources(questions, leaping, monitor);
        List<ScenarioTally> tallies = questions.stream().map(ScenarioTally::new).toList();
        Progress quiet = monitor.part(0, 0);
        int done = 0;
        double work = 0;
        double workShown = 0;
        for (int wave = Math.min(FIRST_WAVE, budget.runs()); ; ) {
            for (int s = 0; s < sources.size(); s++) {
                sources.get(s).run(done, done + wave, tallies.get(s).outcomes, quiet);
                work += tallies.get(s).add(wave, tallies.get(0));
            }
            done += wave;
            int wanted = (int) Math.min(budget.runs(), done * budget.seconds() * 1e9 / work);
            boolean finished = done == budget.runs() || (wanted < budget.runs() && wanted < 1.05 * done);
            if (finished || (!budget.isGlimpse() && work - workShown > WAVE_WORK / 4)) {
                Forecast forecast = forecast(asked, done, sources, tallies);
                if (finished) {
                    return forecast;
                }
                workShown = work;
                monitor.publish(forecast);
            }
            // The first runs are slowed by compiling, and would give a wild guess of the time left.
            monitor.report(workShown > 0 ? (double) done / wanted : 0);
            double timely = Math.max(FIRST_WAVE, Math.min(7.0 * done, WAVE_WORK * done / work));
            wave = (int) Math.min(Math.min(RunOutcomes.WAVE, wanted - done), timely);
        }
    }

    private List<RunSource> sources(List<RiskQuestion> questions, boolean leaping, Progress progress) {
        // For all scenarios or for none, since the two kinds of source draw different years.
        List<RunSource> projections = questions.stream()
                .flatMap(each -> ProjectionRuns.of(each, budget.seed()).stream())
                .toList();
        return projections.size() == questions.size()
                ? projections
                : questions.stream()
                        .<RunSource>map(each -> new SimulatedRuns(
                                each, leaping ? Method.LEAP : MethodChoice.of(each, progress), budget.seed()))
                        .toList();
    }

    private static Forecast forecast(
            RiskQuestion asked, int runs, List<RunSource> sources, List<ScenarioTally> tallies) {
        List<String> names = asked.model().scenarioNames();
        return new Forecast(
                asked,
                runs,
                IntStream.range(0, tallies.size())
                        .mapToObj(s -> tallies.get(s)
                                .forecast(
                                        s == 0 ? Forecast.AS_WRITTEN : names.get(s - 1),
                                        sources.get(s).method(),
                                        s == 0))
                        .toList());
    }
}
