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
import java.util.Optional;

/** The methods' answers to one question, side by side. */
public record Comparison(Wording wording, Map<Method, Outcome<Estimate>> outcomes) {
    /** A relative error above this is too rough to lead with while another method has an answer. */
    private static final double ROUGH = 0.1;

    public Comparison {
        outcomes = Collections.unmodifiableMap(new EnumMap<>(outcomes));
    }

    /** The current estimate of a method. */
    public Optional<Estimate> of(Method method) {
        return Optional.ofNullable(outcomes.get(method)).flatMap(Outcome::current);
    }

    /** The most trustworthy method that has an answer. */
    public Optional<Method> best() {
        return outcomes.keySet().stream()
                .filter(method -> of(method).isPresent())
                .min(Comparator.comparingInt(method -> rank(method, of(method).orElseThrow())));
    }

    /** Whether any method has more to come. */
    boolean isBusy() {
        return outcomes.values().stream()
                .anyMatch(outcome -> isWaiting(outcome) || outcome.state() == Outcome.State.PARTIAL);
    }

    public String headline() {
        boolean waiting = outcomes.values().stream().anyMatch(Comparison::isWaiting);
        return best().filter(method -> !waiting || of(method).orElseThrow().kind() != Kind.EXPONENT)
                .map(method -> wording.sentence(of(method).orElseThrow()) + source(method))
                .orElse(waiting ? "Computing…" : "No method has an answer here.");
    }

    /** One row for each method, with the risk by one time if it is given. */
    public Table table(Optional<Double> horizon) {
        List<String> columns = new ArrayList<>(List.of("Method", "Mean time T", "ln T", "SD"));
        boolean several = wording.model().dimension() > 1;
        if (several) {
            columns.add("Lost first");
        }
        horizon.ifPresent(time -> columns.add("Risk by " + Numbers.significant(time, 6)));
        columns.add("Basis");
        List<List<String>> rows = new ArrayList<>();
        outcomes.forEach((method, outcome) -> {
            List<String> row = new ArrayList<>(List.of(method.label()));
            outcome.current().ifPresent(estimate -> {
                row.add(wording.meanTime(estimate));
                row.add(wording.logMeanTime(estimate));
                row.add(wording.time(estimate.logSpread()));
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
                .filter(note -> !note.isEmpty())
                .ifPresent(note -> methods.computeIfAbsent(note, unused -> new ArrayList<>())
                        .add(method.label())));
        return methods.entrySet().stream()
                .map(note -> String.join(", ", note.getValue()) + ": " + note.getKey())
                .toList();
    }

    private String risk(Outcome<Estimate> outcome, Estimate estimate, double time) {
        return estimate.risks().isEmpty() && outcome.state() == Outcome.State.PARTIAL
                ? Summary.WAITING
                : wording.percent(estimate.riskBy(time));
    }

    private String source(Method method) {
        Kind kind = of(method).orElseThrow().kind();
        return method == Method.DIFFUSION
                        && kind != Kind.ALREADY_LOST
                        && wording.model().eventCount() > 0
                ? " This is the diffusion approximation."
                : "";
    }

    /** Simulation has no bias, so it outranks the diffusion once it has seen enough runs to their end. */
    private int rank(Method method, Estimate estimate) {
        return switch (method) {
            case EXACT -> 0;
            case SIMULATION ->
                estimate.kind() == Kind.AT_LEAST ? 5 : estimate.logTime().error() < ROUGH ? 2 : 4;
            case DIFFUSION ->
                wording.model().eventCount() == 0 && estimate.logTime().error() < ROUGH ? 1 : 3;
            case RAYS -> 6;
            case GAUSSIAN -> 7;
        };
    }

    private static boolean isWaiting(Outcome<Estimate> outcome) {
        return outcome.current().isEmpty() && outcome.failure().isEmpty();
    }
}
