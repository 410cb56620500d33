package brink.analysis.extinction;

import brink.analysis.extinction.Effort.Sample;
import brink.analysis.extinction.internal.GrowthPath;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Orbit;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.FirstPassage;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Passage;
import brink.analysis.simulation.TimeScale;
import brink.analysis.simulation.internal.run.RunStoppedException;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Definition.Event;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Simulated runs to the first loss. A short pilot decides beforehand how many can be afforded, and for how long. */
final class SimulationMethod {
    /** The pace that {@link Sample#events} is measured in. */
    private static final double EVENTS_PER_SECOND = 1e8;

    private static final int PILOT_RUNS = 16;
    /** The pilot's share of the progress shown. */
    private static final double PILOT_SHARE = 0.2;
    /** The same for the search for rare long runs. */
    private static final double CHECK_SHARE = 0.05;
    /** A brief pilot's share of a full one. */
    private static final double BRIEF = 1.0 / 32;

    private static final double MOST_PILOT_EVENTS = 1e9;
    private static final int LEAST_RUNS = 16;
    /** Runs are cut off after this many mean times, which an exponential time all but never lasts. */
    private static final double PATIENCE = 60;

    /** Where nothing holds the populations, the longest runs cost the square of their time, so they are cut sooner. */
    private static final double DRIFTING_PATIENCE = 500;

    /** A population that runs away has done so for good at this many times the first guess at a cap. */
    private static final double ESCAPE = 100;

    private static final double LEAST_ESCAPE = 5000;
    /** From the count that marks an escape, the chance of a loss is below e^−this. */
    private static final double ESCAPE_FOLDS = 12;
    /** Growth beyond this count is too costly to follow event by event. */
    private static final double MOST_WHOLE = 1e6;

    private static final double PROBE_TIME_SCALES = 100;

    private final Question question;
    private final Sample sample;
    private final LossRule rule;
    private final Method process;
    private final Model model;
    private final Cost cost;

    /** The count that every watched species must pass for a run to have escaped; infinite if none can. */
    private final double escape;

    private final Optional<GrowthPath> growth;

    /** What is to be simulated, and what the user should know about that. */
    private record Plan(int runs, double cutoff, String note) {}

    private SimulationMethod(Question question, Sample sample, Method process) {
        this.question = question;
        this.sample = sample;
        this.process = process;
        rule = question.rule();
        model = process == Method.EXACT && !question.cap().isEmpty() ? capped(question) : question.model();
        cost = Cost.of(question.model(), process);
        growth = UnlimitedGrowth.happens(question) ? UnlimitedGrowth.path(question.rule()) : Optional.empty();
        escape = growth.map(this::escapeCount).orElse(Double.POSITIVE_INFINITY);
    }

    private double escapeCount(GrowthPath path) {
        double guess = Arrays.stream(CapGuesses.guess(model, 0)).max().orElseThrow();
        double usual = Math.max(LEAST_ESCAPE, TimeScale.round(guess < LEAST_ESCAPE / 5 ? ESCAPE * guess : 3 * guess));
        double safe = path.safeCount(ESCAPE_FOLDS);
        if (model.has(ModelFeature.TIME_DEPENDENCE)) {
            // Such events cost several times as much.
            usual = TimeScale.round(3 * guess + LEAST_ESCAPE / 10);
        }
        return safe <= usual ? usual : Double.isFinite(safe) ? TimeScale.round(1.5 * safe) : safe;
    }

    static Estimate estimate(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        Model model = question.model();
        Method process = effort.sample().langevin() ? Method.LANGEVIN : Method.suiting(model);
        boolean whole =
                process != Method.LANGEVIN && !model.has(ModelFeature.NOISE) && !model.has(ModelFeature.DRIFT_TERMS);
        Optional<Estimate> lost =
                CommonEstimates.alreadyLost(question, whole ? CommonEstimates.wholeStart(question) : model.start());
        return lost.orElseGet(() -> new SimulationMethod(question, effort.sample(), process).run(progress, interim));
    }

    private Estimate run(Progress progress, Consumer<Estimate> interim) {
        progress.advise("Fewer runs are quicker, and the exact method or the diffusion may be quicker still.");
        Optional<Plan> affordable = outgrowsEvents(progress) ? Optional.empty() : plan(progress.part(0, PILOT_SHARE));
        if (affordable.isEmpty()) {
            return EstimateBuilder.from(new SimulationMethod(question, sample, Method.HYBRID)
                            .run(progress.part(PILOT_SHARE, 1), interim))
                    .note("Large counts are treated as continuous, since there are too many events to follow.")
                    .build();
        }
        Plan plan = affordable.get();
        Progress sampling = progress.part(PILOT_SHARE, 1 - CHECK_SHARE);
        String capNote = question.cap().isEmpty() || (process == Method.EXACT && !model.has(ModelFeature.DRIFT_TERMS))
                ? ""
                : "A cap holds back whole events only, so this simulation can exceed it.";
        SampleStatistics statistics = new SampleStatistics(question, plan.cutoff, escape, process, capNote, plan.note);
        FirstPassage passage = passage(plan.cutoff);
        List<Passage> runs = new ArrayList<>();
        int batch = Math.max(64 * progress.threads(), plan.runs / 20);
        while (true) {
            int end = Math.min(plan.runs, runs.size() + batch);
            Progress part = sampling.part((double) runs.size() / plan.runs, (double) end / plan.runs);
            runs.addAll(passage.runAndReport(runs.size(), end, part));
            if (runs.size() == plan.runs) {
                RareLongRuns check = new RareLongRuns(question.withModel(model), process, sample, runs);
                return check.review(statistics.of(runs, progress), progress.part(1 - CHECK_SHARE, 1));
            }
            interim.accept(statistics.of(runs, progress));
        }
    }

    /** Whether runs of the exact process would climb to counts at which they cost too much. */
    private boolean outgrowsEvents(Progress progress) {
        if (process != Method.EXACT || !question.cap().isEmpty()) {
            return false;
        }
        if (Double.isFinite(escape)) {
            return escape > MOST_WHOLE;
        }
        double span = Math.min(sample.cutoff(), PROBE_TIME_SCALES * TimeScale.of(model));
        double ceiling = Math.max(MOST_WHOLE, 10 * Arrays.stream(model.start()).sum());
        if (model.has(ModelFeature.STAGE_MATRIX)
                || !(Arrays.stream(Orbit.trace(model, model.start(), span).end())
                                .sum()
                        > ceiling)) {
            return false;
        }
        Expr room = model.equations().states().stream()
                .limit(model.speciesCount())
                .map(Expr.class::cast)
                .reduce(Algebra.number(ceiling), Algebra::subtract);

        return new FirstPassage(model, process, rule.boundary(room), span, sample.seed())
                .run(0, PILOT_RUNS, progress).stream().anyMatch(run -> run.side() >= rule.sides());
    }

    /** Gives nothing if only a cheaper process could reach the times asked for. */
    private Optional<Plan> plan(Progress progress) {
        try {
            return planByPilot(progress);
        } catch (RunStoppedException overflow) {
            // A population may leave the range of numbers long after the last time asked for.
            double wanted = Math.min(sample.cutoff(), CommonEstimates.lastTime(question));
            if (wanted == 0) {
                throw overflow;
            }
            return planUpTo(wanted, "Runs cannot be followed to their end.", progress.part(1, 1));
        }
    }

    private Optional<Plan> planUpTo(double cutoff, String note, Progress progress) {
        double steps = sample.events() / EVENTS_PER_SECOND * cost.stepsPerSecond();
        double taken = passage(cutoff).runAndReport(0, PILOT_RUNS, progress).stream()
                .mapToDouble(run -> run.steps() + 1.0)
                .sum();
        return afford(steps * PILOT_RUNS / taken, cutoff, note);
    }

    private Optional<Plan> planByPilot(Progress progress) {
        if (Double.isFinite(escape)) {
            double patience = Math.max(
                    DRIFTING_PATIENCE * TimeScale.of(model),
                    PATIENCE * growth.orElseThrow().timeTo(escape));
            return planUpTo(
                    Math.min(sample.cutoff(), Math.max(patience, CommonEstimates.lastTime(question))), "", progress);
        }
        double steps = sample.events() / EVENTS_PER_SECOND * cost.stepsPerSecond();
        double pace = Math.max(cost.stepsPerTime(), 1e-6 / TimeScale.of(question.model()));
        double pilotTime = Math.min(1, MOST_PILOT_EVENTS / sample.events()) * steps / pace / (4 * PILOT_RUNS);
        boolean brief = looksHopeless(pilotTime);
        double limit = Math.min(sample.cutoff(), brief ? BRIEF * pilotTime : pilotTime);
        List<Passage> pilot = passage(limit).runAndReport(0, PILOT_RUNS, progress.part(0, brief ? BRIEF : 1));
        if (brief && !pilot.stream().allMatch(Passage::censored)) {
            limit = Math.min(sample.cutoff(), pilotTime);
            pilot = passage(limit).runAndReport(0, PILOT_RUNS, progress.part(BRIEF, 1));
        }
        long losses = pilot.stream().filter(run -> !run.censored()).count();
        double stepsTaken = pilot.stream().mapToDouble(run -> run.steps() + 1.0).sum();
        double exposure = pilot.stream().mapToDouble(Passage::time).sum();
        if (limit == sample.cutoff()) {
            return afford(steps * PILOT_RUNS / stepsTaken, limit, "");
        }
        double lastAsked = CommonEstimates.lastTime(question);
        if (2 * losses >= PILOT_RUNS) {
            double mean = exposure / (double) losses;
            double longest =
                    UnlimitedGrowth.hasNoRest(question.model()) ? Math.min(limit, DRIFTING_PATIENCE * mean) : limit;
            double usual = Math.max(PATIENCE * mean, losses == PILOT_RUNS ? longest : 0);
            // If runs that outlast the pilot never end, each costs its whole length.
            double cutoff = Math.min(sample.cutoff(), Math.min(usual, 12 * limit));
            if (cutoff < lastAsked && cutoff < sample.cutoff() && losses < PILOT_RUNS) {
                double runs = steps * PILOT_RUNS / stepsTaken * limit / lastAsked;
                return runs < LEAST_RUNS
                        ? afford(steps * (double) losses / stepsTaken, cutoff, "")
                        : afford(Math.min(runs, steps * (double) losses / stepsTaken), lastAsked, "");
            }
            return afford(steps * (double) losses / stepsTaken, cutoff, "");
        }
        String reason = "The mean time is too long to simulate"
                + (sample.events() < Effort.FULL.sample().events() ? " quickly" : "")
                + ": of " + PILOT_RUNS + " trial runs, " + (losses == 0 ? "none" : "only " + losses)
                + " met a loss by time " + Numbers.significant(limit, 2) + ".";
        double wanted = Double.isFinite(sample.cutoff()) ? sample.cutoff() : lastAsked;
        double runs = steps / (wanted * stepsTaken / exposure);
        if (wanted > 0
                && runs < LEAST_RUNS
                && process == Method.EXACT
                && question.cap().isEmpty()) {
            return Optional.empty();
        }
        if (wanted == 0 || runs < LEAST_RUNS) {
            throw new NotApplicableException(reason);
        }
        return afford(runs, wanted, reason);
    }

    private Optional<Plan> afford(double runs, double cutoff, String note) {
        // Rounded down to two digits.
        double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(runs)) - 1));
        double affordable = Math.max(LEAST_RUNS, Math.floor(runs / unit) * unit);
        return Optional.of(new Plan((int) Math.min(sample.runs(), affordable), cutoff, note));
    }

    /** Whether the Gaussian exponent puts the mean so far beyond a time that a brief pilot may settle it. */
    private boolean looksHopeless(double time) {
        if (rule.isCondition()) {
            return false;
        }
        double[] levels = rule.levels();
        try {
            Gaussian law = Gaussian.of(question.model());
            int species = law.mostAtRisk(levels);
            return 0.7 * law.exitAction(species, levels[species]) > Math.log(time / TimeScale.of(question.model())) + 2;
        } catch (BrinkException noEquilibrium) {
            return false;
        }
    }

    private FirstPassage passage(double cutoff) {
        Boundary boundary = Double.isFinite(escape) ? rule.boundary(escapeMargin()) : rule.boundary();
        return new FirstPassage(model, process, boundary, cutoff, sample.seed());
    }

    private Expr escapeMargin() {
        String least = Arrays.stream(rule.watched())
                .mapToObj(model.speciesNames()::get)
                .reduce((some, other) -> "min(" + some + ", " + other + ")")
                .orElseThrow();
        return model.parse(Numbers.exact(escape) + " - " + least);
    }

    /** The model in which an event that would exceed a cap cannot fire, as on the lattice. */
    static Model capped(Question question) {
        Model model = question.model();
        List<Event> events = new ArrayList<>();
        for (Event event : model.expanded().events()) {
            String rate = event.rate();
            for (Map.Entry<String, Integer> change : event.change().entrySet()) {
                double room = question.cap(model.speciesNames().indexOf(change.getKey())) - change.getValue();
                if (change.getValue() > 0) {
                    rate = "if(" + change.getKey() + " <= " + Numbers.exact(room) + ", " + rate + ", 0)";
                }
            }
            events.add(new Event(event.name(), event.change(), rate));
        }
        return Model.of(model.expanded().withScenarios(List.of()).withEvents(events));
    }
}
