package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Method;
import brink.base.Numbers;
import brink.base.Table;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The methods' answers to one question, side by side. */
public record Comparison(Wording wording, Map<Method, Outcome<Estimate>> outcomes) {
    public Comparison {
        Map<Method, Outcome<Estimate>> bound = new EnumMap<>(outcomes);
        Optional.ofNullable(bound.get(Method.EXACT))
                .flatMap(Outcome::current)
                .ifPresent(exact -> bound.replaceAll((method, outcome) -> outcome.current()
                        .map(estimate -> new Outcome<>(outcome.state(), estimate.boundBy(exact), ""))
                        .orElse(outcome)));
        outcomes = Collections.unmodifiableMap(bound);
    }

    /** The current estimate of a method. */
    public Optional<Estimate> of(Method method) {
        return Optional.ofNullable(outcomes.get(method)).flatMap(Outcome::current);
    }

    /** The most trustworthy method that has an answer. */
    public Optional<Method> best() {
        return outcomes.keySet().stream()
                .filter(method -> of(method).isPresent())
                .min(Comparator.comparingDouble(method ->
                        MethodRanking.rank(wording.model(), method, of(method).orElseThrow())));
    }

    /** The answer to lead with: the best method's, with the exponent of whole jumps where that is known to differ. */
    public Optional<Estimate> leading() {
        return best().flatMap(this::of).map(Estimate::corrected);
    }

    /** Whether all have finished, and none has a true answer that is sharp, so that splitting is worth its cost. */
    public boolean needsSplitting() {
        return !isBusy()
                && outcomes.keySet().stream()
                        .noneMatch(method -> of(method)
                                .filter(estimate -> MethodRanking.settles(wording.model(), method, estimate))
                                .isPresent());
    }

    /** Whether a method that gives only an exponent is left out of the table, as it is unless it leads or is alone. */
    public boolean isFolded(Method method) {
        return (method == Method.RAYS || method == Method.GAUSSIAN)
                && outcomes.size() > 1
                && (outcomes.values().stream().anyMatch(Comparison::isWaiting)
                        || leading()
                                .filter(estimate -> estimate.kind() != Kind.EXPONENT)
                                .isPresent());
    }

    /** The exponents of the methods that are folded away, in words. */
    public Map<Method, String> foldedExponents() {
        Map<Method, String> exponents = new EnumMap<>(Method.class);
        outcomes.keySet().stream()
                .filter(this::isFolded)
                .forEach(method -> of(method)
                        .filter(estimate -> estimate.kind() == Kind.EXPONENT)
                        .ifPresent(estimate -> exponents.put(
                                method, Numbers.significant(estimate.logMean(), Math.min(5, wording.digits())))));
        return exponents;
    }

    /** Whether any method has more to come. */
    boolean isBusy() {
        return outcomes.values().stream()
                .anyMatch(outcome -> isWaiting(outcome) || outcome.state() == Outcome.State.PARTIAL);
    }

    public String headline() {
        boolean waiting = outcomes.values().stream().anyMatch(Comparison::isWaiting);
        return best().filter(method -> !waiting || of(method).orElseThrow().kind() != Kind.EXPONENT)
                .map(method -> wording.sentence(leading().orElseThrow()) + source(method))
                .orElse(waiting ? "Computing…" : "No method has an answer here.");
    }

    /** One row for each method that is not folded away, the leading one first, with the risk by one time if it is given. */
    public Table table(Optional<Double> horizon) {
        List<String> columns = new ArrayList<>(List.of("Method", "Mean time T", "ln T", "SD", "Median"));
        boolean several = wording.model().dimension() > 1 && !wording.watchesOne();
        if (several) {
            columns.add("Lost first");
        }
        horizon.ifPresent(time -> columns.add("Risk by " + Numbers.significant(time, 6)));
        columns.add("Basis");
        List<List<String>> rows = new ArrayList<>();
        shown().forEach(method -> {
            Outcome<Estimate> outcome = Objects.requireNonNull(outcomes.get(method));
            List<String> row = new ArrayList<>(List.of(method.label()));
            outcome.current().ifPresent(estimate -> {
                row.add(wording.meanTime(estimate));
                row.add(wording.logMeanTime(estimate));
                row.add(wording.time(estimate.logSpread()));
                row.add(
                        !estimate.logMedian().isKnown() && outcome.state() == Outcome.State.PARTIAL
                                ? Summary.WAITING
                                : wording.time(estimate.logMedian()));
                if (several) {
                    row.add(wording.first(estimate));
                }
                horizon.ifPresent(time -> row.add(risk(outcome, estimate, time)));
                row.add(estimate.basis());
            });
            while (row.size() < columns.size()) {
                boolean last = row.size() == columns.size() - 1;
                row.add(isWaiting(outcome) ? Summary.WAITING : last ? "see note" : Numbers.NONE);
            }
            rows.add(row);
        });
        return new Table("", columns, rows);
    }

    /** Caveats, and why a method has no answer. Methods with the same reason share a note. */
    public List<String> notes() {
        Map<String, List<String>> methods = new LinkedHashMap<>();
        outcomes.forEach((method, outcome) -> outcome.failure()
                .or(() -> outcome.current()
                        .filter(estimate -> estimate.kind() != Kind.ALREADY_LOST)
                        .map(Estimate::note))
                .filter(note -> !note.isEmpty() && !isFolded(method))
                .ifPresent(note -> methods.computeIfAbsent(note, unused -> new ArrayList<>())
                        .add(method.label())));
        return methods.entrySet().stream()
                .map(note -> String.join(", ", note.getValue()) + ": " + note.getKey())
                .toList();
    }

    /** The reasons to doubt a method's numbers that their errors do not show. */
    public List<String> warnings() {
        return outcomes.keySet().stream()
                .filter(method -> !isFolded(method))
                .flatMap(method -> of(method).stream()
                        .flatMap(estimate -> estimate.warnings().stream())
                        .map(warning -> method.label() + ": " + warning))
                .toList();
    }

    /** Those of the {@link #warnings} that bear on the headline. */
    List<String> leadingWarnings() {
        return best().stream()
                .flatMap(method -> warnings().stream().filter(warning -> warning.startsWith(method.label())))
                .toList();
    }

    private String risk(Outcome<Estimate> outcome, Estimate estimate, double time) {
        return estimate.risks().isEmpty() && outcome.state() == Outcome.State.PARTIAL
                ? Summary.WAITING
                : wording.percent(estimate.riskBy(time));
    }

    private String source(Method method) {
        Estimate estimate = of(method).orElseThrow();
        if (estimate.kind() == Kind.ALREADY_LOST || estimate.kind() == Kind.NEVER) {
            return "";
        }
        if (method == Method.GAUSSIAN) {
            return " This is the normal approximation, which can be far out.";
        }
        if (method != Method.DIFFUSION || wording.model().eventCount() == 0) {
            return "";
        }
        return estimate.logCorrection() != 0
                ? " The diffusion is outside its range, so this is its answer corrected for whole jumps."
                : estimate.warnings().isEmpty()
                        ? " This is the diffusion approximation."
                        : " This is the diffusion approximation, outside its range.";
    }

    /** The leading method first. */
    private List<Method> shown() {
        Optional<Method> best = best();
        return outcomes.keySet().stream()
                .filter(method -> !isFolded(method))
                .sorted(Comparator.comparing(method -> !best.equals(Optional.of(method))))
                .toList();
    }

    private static boolean isWaiting(Outcome<Estimate> outcome) {
        return outcome.current().isEmpty() && outcome.failure().isEmpty();
    }
}
