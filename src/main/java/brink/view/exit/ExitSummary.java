package brink.view.exit;

import brink.analysis.Outcome;
import brink.analysis.exit.Exit;
import brink.analysis.exit.Generator;
import brink.analysis.exit.Region;
import brink.analysis.exit.Solution;
import brink.analysis.exit.Theorem;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Tally;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.internal.Prose;
import brink.model.expr.Expr;
import brink.model.expr.Printer;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Exit from a region in words and numbers, for the window and the command line. */
public final class ExitSummary {
    private static final int LONGEST_FORMULA = 400;

    private ExitSummary() {}

    public static Summary of(Exit exit) {
        Summary summary = Summary.of(headline(exit)).withWarning(exit.doubt()).with(table(exit));
        for (int k = 0; k < exit.region().conditions().size(); k++) {
            summary = summary.and(function(exit, k));
        }
        summary = summary.withNote(unbounded(exit));
        return summary.and(exit.tally()
                        .map(tally -> Summary.EMPTY
                                .withDetail(
                                        "Runs",
                                        String.valueOf(tally.runs()),
                                        "Runs of the " + exit.method().words())
                                .withNote(tally.caveat()))
                        .orElse(Summary.EMPTY))
                .withNote(exit.theorem().failure().orElse(""))
                .withNote(exit.equation().failure().orElse(""))
                .withNote(exit.simulation().flatMap(Outcome::failure).orElse(""))
                .withNote(
                        exit.model().eventCount() > 0
                                        && exit.equation().current().isPresent()
                                ? "The equation and the bound treat counts as continuous"
                                        + (exit.method() != Method.LANGEVIN ? "." : ", as does the simulation.")
                                : "");
    }

    /** With the main results first, for a side panel. */
    static Summary withReadouts(Exit exit) {
        Summary leading = Summary.EMPTY;
        Optional<String> time = exit.trusted()
                .map(solution -> Solution.inWords(solution.logTime()))
                .or(() -> exit.tally()
                        .filter(tally -> tally.censored() == 0)
                        .map(tally -> simulated(exit, Optional.of(tally.meanTime()))));
        if (time.isPresent()) {
            leading = leading.with(exit.model().timeLabel("Mean time"), time.get(), "Until the region is first left")
                    .with(
                            "Likeliest way out",
                            exit.region().sideName(likeliestSide(exit)),
                            "The side by which most runs leave");
        }
        return leading.and(of(exit));
    }

    private static int likeliestSide(Exit exit) {
        return exit.region().sides().stream()
                .max(Comparator.comparingDouble(side -> exit.chance(side).orElse(0.0)))
                .orElseThrow();
    }

    private static String headline(Exit exit) {
        Region region = exit.region();
        Optional<Tally> tally = exit.tally();
        if (exit.equation().current().isEmpty()
                && tally.filter(t -> t.censored() > 0).isPresent()) {
            return "Some simulated runs did not leave the region; the mean time is more than "
                    + withUnit(
                            exit,
                            Numbers.significant(tally.orElseThrow().meanTime().low(), 2)) + ".";
        }
        Optional<String> time = exit.trusted()
                .map(solution ->
                        rough(solution.logTime().value(), solution.logTime().error()))
                .or(() -> tally.map(t -> Prose.about(
                        t.meanTime().value(),
                        t.meanTime().value() - t.meanTime().low())));
        if (time.isEmpty()) {
            boolean waiting = exit.equation().failure().isEmpty()
                    || exit.simulation()
                            .filter(runs -> runs.failure().isEmpty())
                            .isPresent();
            return waiting ? Summary.WAITING : "The exit time could not be found.";
        }
        int likeliest = likeliestSide(exit);
        double chance = exit.chance(likeliest).orElse(0.0);
        String share =
                chance > 0.99 ? "over 99%" : (exit.trusted().isPresent() ? "" : "about ") + Numbers.percent(chance, 2);
        return "The region is left after a mean time of " + withUnit(exit, time.get()) + ", most often at "
                + region.sideName(likeliest) + " (" + share + " of cases).";
    }

    private static String rough(double log, double error) {
        double time = Math.exp(log);
        return Double.isFinite(time) ? Prose.about(time, time * error) : "about " + Numbers.fromLog(log, 2);
    }

    private static String withUnit(Exit exit, String time) {
        return Prose.duration(time, exit.model().definition().header().timeUnit());
    }

    private static Table table(Exit exit) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                exit.model().timeLabel("Mean time"),
                cell(exit.equation(), solution -> Solution.inWords(solution.logTime())),
                simulated(exit, exit.tally().map(Tally::meanTime)),
                ""));
        for (int side : exit.region().sides()) {
            OptionalDouble bound = exit.bound(side);
            rows.add(List.of(
                    "P(" + exit.region().sideName(side) + ")",
                    cell(
                            exit.equation(),
                            solution -> Solution.inWords(solution.logChances().get(side))),
                    simulated(exit, exit.share(side)),
                    cell(
                            exit.theorem(),
                            unused -> bound.isPresent()
                                    ? "≤ " + Numbers.fixed(Math.ceil(1e4 * bound.getAsDouble()) / 1e4, 4)
                                    : Numbers.NONE)));
        }
        return new Table("Exit", List.of("", "Backward equation", "Simulation (95%)", "Gard's bound"), rows);
    }

    /** For each function, its definition, its LV, and what the theorem makes of that: for a reader of Gard's paper. */
    public static List<String> derivations(Exit exit) {
        return IntStream.range(0, exit.region().conditions().size())
                .mapToObj(k -> derivation(exit, k))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static String derivation(Exit exit, int k) {
        Region region = exit.region();
        if (!exit.hasGenerator()) {
            return "";
        }
        String conclusion = verdict(exit, k)
                .map(v -> v.bound()
                        .map(bound -> " " + v.reason() + ", so Theorem 1 bounds the side "
                                + region.sideName(bound.side()) + ".")
                        .orElse(" Gard's Theorem 1 gives no bound, since " + v.reason() + "."))
                .orElse("");
        return "The mean rate of change of " + region.name(k) + " is L" + region.name(k) + " = " + generator(exit, k)
                + "." + conclusion;
    }

    private static String generator(Exit exit, int k) {
        String formula = Generator.inWords(exit.model(), exit.region(), k);
        return formula.length() > LONGEST_FORMULA ? "a formula too long to show" : formula;
    }

    private static Optional<Theorem.Verdict> verdict(Exit exit, int k) {
        return exit.theorem().current().map(theorem -> theorem.verdicts().get(k));
    }

    /** Why the table has no bound, if it has none. */
    private static String unbounded(Exit exit) {
        boolean none = exit.theorem()
                .current()
                .filter(theorem -> theorem.verdicts().stream()
                        .allMatch(verdict -> verdict.bound().isEmpty()))
                .isPresent();
        return none
                ? "Gard's bound needs a quantity that tends one way everywhere in the region, between two sides. None was found here."
                : "";
    }

    /** A function's definition, with its LV and c folded away. */
    private static Summary function(Exit exit, int k) {
        String name = exit.region().name(k);
        Expr function = exit.region().conditions().get(k).function();
        Summary summary = Summary.EMPTY.withNote(
                function instanceof Expr.Variable ? "" : name + " = " + Printer.PRETTY.print(function) + ".");
        if (!exit.hasGenerator()) {
            return summary;
        }
        return summary.withDetail("L" + name + "\u2002mean change of " + name, generator(exit, k), derivation(exit, k))
                .withDetail(
                        "c\u2002its least speed",
                        cell(
                                exit.theorem(),
                                theorem -> theorem.verdicts()
                                        .get(k)
                                        .bound()
                                        .map(bound -> Numbers.significant(bound.c(), 4))
                                        .orElse("none")),
                        "The least speed at which " + name + " is carried one way, on average, anywhere in the region");
    }

    private static String simulated(Exit exit, Optional<Tally.Estimate> estimate) {
        return exit.simulation()
                .map(outcome -> cell(outcome, unused -> estimate.orElseThrow().toString()))
                .orElse(Numbers.NONE);
    }

    private static <T> String cell(Outcome<T> outcome, Function<T, String> text) {
        return outcome.current().map(text).orElse(outcome.failure().isPresent() ? Numbers.NONE : Summary.WAITING);
    }
}
