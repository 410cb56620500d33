package brink.analysis.fitting;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import brink.model.Definition;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Fits the standard models to the counts of one or two species, with and without counting error, and ranks them by AICc.
 * All take the first count as given, so that all score the same counts. It publishes the ranking so far as it goes.
 *
 * @param counted one or two names that {@link #isFreeName} allows
 * @param laws the laws of counting to try with each model; empty to let the counts decide
 */
public record FamilyAnalysis(
        List<CountSeries> series,
        List<String> counted,
        String timeUnit,
        List<ObservationLaw> laws,
        FirstCount first,
        long seed)
        implements Analysis<FamilyResult> {
    private static final Set<String> TAKEN = Set.of(
            "mu", "r", "K", "theta", "A", "sigma", "r1", "r2", "K1", "K2", "alpha", "beta", "sigma1", "sigma2", "a",
            "b", "m", "t");
    /** Of two species' models, one with less weight than this is not worth its intervals. */
    private static final double LEAST_WEIGHT = 0.01;
    /** A model with less weight than this gets a smaller sample. */
    private static final double MAJOR_WEIGHT = 0.15;

    private record Entry(String name, String title, FitRun run, FitResult fit) {}

    public FamilyAnalysis {
        series = List.copyOf(series);
        counted = List.copyOf(counted);
        laws = List.copyOf(laws);
    }

    public static FamilyAnalysis of(CountSeries series, List<String> counted, String timeUnit) {
        return new FamilyAnalysis(List.of(series), counted, timeUnit, List.of(), FirstCount.GIVEN, 1);
    }

    /** Whether a species may have this name in every standard model. */
    public static boolean isFreeName(String name) {
        if (TAKEN.contains(name)) {
            return false;
        }
        try {
            Model.of(Definition.builder()
                    .addSpecies(name, "1")
                    .drift(List.of(new Definition.Term(name, name)))
                    .build());
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** The first of the models, at the first guess. */
    public Model simplestModel() {
        return candidates().get(0).model();
    }

    private List<StandardModels.Candidate> candidates() {
        if (counted.isEmpty() || counted.size() > 2) {
            throw new InputException("The standard models are of one or two species, and the table has "
                    + counted.size() + ". Choose some of its columns, or fit a model of your own.");
        }
        return new StandardModels(series, counted, timeUnit).candidates();
    }

    @Override
    public String title() {
        return "Fitting the standard models";
    }

    @Override
    public FamilyResult run(Monitor<FamilyResult> monitor) {
        List<String> notes = new ArrayList<>();
        List<ObservationLaw> tried = laws.isEmpty() ? lawsForCounts(notes) : laws;
        List<StandardModels.Candidate> candidates = candidates();
        int size = candidates.size() * tried.size();
        Entry[] entries = new Entry[size];
        BrinkException[] refusals = new BrinkException[size];
        Progress single = new SilentProgress(monitor, 1);
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(size, monitor, i -> {
            try {
                ObservationLaw law = tried.get(i % tried.size());
                entries[i] = maximise(
                        candidates.get(i / tried.size()), law, tried.size() > 1 && law != tried.get(0), single);
            } catch (BrinkException e) {
                refusals[i] = e;
            }
            monitor.report(0.6 * done.incrementAndGet() / size);
        });
        List<Entry> ranked = usable(entries, refusals, candidates, notes);
        FamilyResult early = result(ranked, notes);
        monitor.publish(early);
        Entry[] finished = ranked.toArray(Entry[]::new);
        done.set(0);
        Parallel.forEach(finished.length, monitor, i -> {
            Entry entry = finished[i];
            double weight = early.members().get(i).weight();
            if (counted.size() == 1 || weight >= LEAST_WEIGHT) {
                finished[i] = new Entry(
                        entry.name(),
                        entry.title(),
                        entry.run(),
                        i == 0 || weight >= MAJOR_WEIGHT
                                ? entry.run().finish(single)
                                : entry.run().finishBriefly(single));
            }
            monitor.report(0.6 + 0.4 * done.incrementAndGet() / finished.length);
        });
        return result(sorted(Stream.of(finished)), notes);
    }

    private List<ObservationLaw> lawsForCounts(List<String> notes) {
        List<Double> counts = series.stream()
                .flatMap(one -> counted.stream().flatMap(name -> one.counts().getOrDefault(name, List.of()).stream()))
                .filter(count -> !count.isNaN())
                .toList();
        if (counts.stream().allMatch(count -> count > 0)) {
            return List.of(ObservationLaw.EXACT, ObservationLaw.LOGNORMAL);
        }
        boolean whole = counts.stream().allMatch(count -> count % 1 == 0);
        notes.add(
                "Some counts are 0, which neither exact counts nor lognormal errors allow in these models, so the errors are "
                        + (whole ? "Poisson or negative-binomial." : "normal."));
        return whole
                ? List.of(ObservationLaw.POISSON, ObservationLaw.NEGATIVE_BINOMIAL)
                : List.of(ObservationLaw.NORMAL);
    }

    private Entry maximise(StandardModels.Candidate candidate, ObservationLaw law, boolean second, Progress progress) {
        Model model = candidate.model();
        FitQuestion question = new FitQuestion(
                model,
                series,
                counted.stream().map(name -> Observation.of(name, law)).toList(),
                model.parameters().stream().map(Definition.Parameter::name).toList(),
                first,
                FitMethod.AUTO,
                0,
                seed,
                true);
        List<Unknown> unknowns = FitProblem.of(question).unknowns();
        List<double[]> hints = candidate.hints().stream()
                .map(hint -> unknowns.stream()
                        .mapToDouble(unknown -> hint.getOrDefault(unknown.name(), unknown.guess()))
                        .toArray())
                .toList();
        FitRun run = new FitRun(question, hints, candidate.ceilings(), interim -> {}, progress);
        String errors = switch (law) {
            case EXACT -> "";
            case LOGNORMAL -> ", with counting error";
            case POISSON -> ", with Poisson errors";
            default -> ", with " + law.key() + " errors";
        };
        return new Entry(
                candidate.name() + (second ? "+error" : ""), candidate.title() + errors, run, run.maximise(progress));
    }

    /** The fits that can be ranked, best first, with only the better of the two ways round that a predator can be. */
    private static List<Entry> usable(
            Entry[] entries, BrinkException[] refusals, List<StandardModels.Candidate> candidates, List<String> notes) {
        Set<String> names = new HashSet<>();
        List<Entry> ranked = sorted(Stream.of(entries).filter(Objects::nonNull)).stream()
                .filter(entry -> Double.isFinite(entry.fit().aicc()) && names.add(entry.name()))
                .toList();
        if (ranked.isEmpty()) {
            throw refusals[0] != null
                    ? refusals[0]
                    : new InputException("There are too few counts to rank any model: "
                            + entries[0].fit().scored() + " can be scored, and the simplest needs "
                            + (entries[0].fit().estimates().size() + 2) + ".");
        }
        Set<String> tooLarge = new LinkedHashSet<>();
        for (int i = 0; i < entries.length; i++) {
            String title =
                    candidates.get(i * candidates.size() / entries.length).title();
            if (entries[i] != null
                    ? !Double.isFinite(entries[i].fit().aicc())
                    : String.valueOf(refusals[i].getMessage()).contains("too few counts")) {
                tooLarge.add(title);
            } else if (entries[i] == null) {
                notes.add("One form of " + title + " was left out. " + refusals[i].getMessage());
            }
        }
        if (!tooLarge.isEmpty()) {
            notes.add("There are too few counts to rank every form of " + String.join(", ", tooLarge) + ".");
        }
        return ranked;
    }

    private static List<Entry> sorted(Stream<Entry> entries) {
        return entries.sorted(Comparator.comparingDouble(entry -> entry.fit().aicc()))
                .toList();
    }

    private static FamilyResult result(List<Entry> ranked, List<String> notes) {
        ToDoubleFunction<Entry> support =
                entry -> Math.exp((ranked.get(0).fit().aicc() - entry.fit().aicc()) / 2);
        double total = ranked.stream().mapToDouble(support).sum();
        return new FamilyResult(
                ranked.stream()
                        .map(entry -> new FamilyResult.Member(
                                entry.name(), entry.title(), entry.fit(), support.applyAsDouble(entry) / total))
                        .toList(),
                notes.stream().distinct().toList());
    }
}
