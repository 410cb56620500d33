package brink.view.fixation;

import brink.analysis.Outcome;
import brink.analysis.fixation.ExactFixation;
import brink.analysis.fixation.Fixation;
import brink.analysis.fixation.FullModel;
import brink.analysis.fixation.Neutrality;
import brink.analysis.fixation.ReducedModel;
import brink.analysis.simulation.Tally;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.base.internal.Prose;
import brink.model.Model;
import brink.numerics.IntervalExit;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Fixation in words and numbers, for the window and the command line. */
public final class FixationSummary {
    private static final double RAREST = 1e-250;

    private FixationSummary() {}

    /** The simulation is empty if none was asked for. */
    public static Summary of(
            Model model, Outcome<Fixation> reduction, Optional<Outcome<Tally>> simulation, boolean withMoran) {
        return of(model, reduction, Optional.empty(), simulation, withMoran);
    }

    /** With the exact answer, which leads if it is there. */
    public static Summary of(
            Model model,
            Outcome<Fixation> reduction,
            Optional<ExactFixation> exact,
            Optional<Outcome<Tally>> simulation,
            boolean withMoran) {
        Optional<Fixation> fixation = reduction.current();
        Optional<Tally> tally = simulation.flatMap(Outcome::current);
        List<List<String>> rows = new ArrayList<>();
        exact.ifPresent(found -> rows.add(List.of(
                "Exact, from "
                        + Numbers.point(
                                found.start().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray(),
                                9),
                found.chance().value() < RAREST
                        ? "< 1e-250"
                        : Numbers.significant(found.chance().value(), 4),
                Numbers.fromLog(found.logTime().value(), 5))));
        rows.add(row("Reduced model", fixation.map(Fixation::reduced), reduction));
        if (withMoran) {
            rows.add(row("Moran model", fixation.map(Fixation::moran), reduction));
        }
        simulation.ifPresent(outcome -> rows.add(tally.map(t -> List.of(
                        "Simulation (" + t.runs() + " runs, 95%)",
                        t.share(FullModel.FIRST_FIXED).toString(),
                        t.meanTime().toString()))
                .orElse(missing("Simulation", outcome))));
        Summary summary = Summary.of(exact.map(found -> headline(
                                model,
                                found.start().get(0)
                                        / (found.start().get(0) + found.start().get(1)),
                                found.chance().value(),
                                found.logTime().value()))
                        .or(() -> fixation.map(f -> headline(
                                        model,
                                        f.fraction(),
                                        f.reduced().start().high(),
                                        f.reduced().start().logTime())
                                + (f.caveats().isEmpty() ? "" : " This is by the approximate theory.")))
                        .or(() -> reduction
                                .failure()
                                .map(reason -> tally.map(runs -> simulated(model, runs))
                                                .orElse("")
                                        + reason))
                        .orElse(Summary.WAITING))
                .with(new Table(
                        "Fixation",
                        List.of("Method", "P(" + model.symbol(0) + " takes over)", model.timeLabel("Mean time")),
                        rows))
                .with(
                        "Difference in fitness",
                        Neutrality.of(model).slow().hasFixedTotal()
                                ? Numbers.NONE
                                : Numbers.percent(Neutrality.of(model).departure(), 2),
                        "The strongest selection, as a share of the rate at which the total settles. The reduction is"
                                + " good to a few per cent below 10%, and is refused above "
                                + Numbers.percent(Neutrality.LIMIT, 2) + ".")
                .and(fixation.map(FixationSummary::details).orElse(Summary.EMPTY));
        return summary.withNote(tally.map(Tally::caveat).orElse(""))
                .withNote(simulation.flatMap(Outcome::failure).orElse(""));
    }

    private static String headline(Model model, double fraction, double high, double logTime) {
        String chance = high > 0.999 || high < 0.001
                ? (high > 0.5 ? "almost always" : "almost never")
                : "in " + Numbers.percent(high, 3) + " of cases";
        return "Starting at " + Numbers.percent(fraction, 3) + " of the population, " + model.symbol(0)
                + " takes over " + chance + "; one type is lost after a mean time of "
                + Prose.duration(
                        Numbers.fromLog(logTime, 3), model.definition().header().timeUnit()) + ".";
    }

    /** The answer where there is no theory, if every run ended. */
    private static String simulated(Model model, Tally tally) {
        Tally.Estimate share = tally.share(FullModel.FIRST_FIXED);
        return tally.censored() > 0
                ? ""
                : "In simulation, " + model.symbol(0) + " takes over in " + Numbers.percent(share.low(), 2) + " to "
                        + Numbers.percent(share.high(), 2) + " of cases. ";
    }

    private static Summary details(Fixation fixation) {
        ReducedModel reduced = fixation.model();
        String points = reduced.fixedPoints().stream()
                .map(point -> Numbers.significant(point.fraction(), 4) + (point.stable() ? ", stable" : ", unstable"))
                .collect(Collectors.joining("; "));
        Summary summary = Summary.EMPTY
                .with(
                        "Total population",
                        Numbers.significant(reduced.size(), 5),
                        "The size to which an even mixture settles")
                .withSymbol(
                        "s",
                        "advantage when rare",
                        Numbers.significant(reduced.selectionStrength(), 4),
                        "The advantage of the first type when rare, per generation, as in the Moran model")
                .withSymbol(
                        "z*",
                        "balanced mixture",
                        points.isEmpty() ? "none" : points,
                        "A mixture at which selection vanishes. A stable one delays fixation; an unstable one"
                                + " hastens it.");
        for (String caveat : fixation.caveats()) {
            summary = summary.withWarning(caveat);
        }
        return summary.withNote(reduced.neutrality()
                .selector()
                .map(name ->
                        "The total and the noise are those of the neutral model, " + Symbols.pretty(name) + " = 0.")
                .orElse(""));
    }

    private static List<String> row(String name, Optional<IntervalExit> exit, Outcome<?> outcome) {
        return exit.map(e -> {
                    int digits = (int) Math.max(2, Math.min(6, -Math.log10(e.error()) - 1));
                    return List.of(
                            name,
                            Numbers.fromLog(e.start().logHigh(), Math.min(4, digits)),
                            Numbers.fromLog(e.start().logTime(), digits));
                })
                .orElse(missing(name, outcome));
    }

    private static List<String> missing(String name, Outcome<?> outcome) {
        String blank = outcome.failure().isPresent() ? Numbers.NONE : Summary.WAITING;
        return List.of(name, blank, blank);
    }
}
