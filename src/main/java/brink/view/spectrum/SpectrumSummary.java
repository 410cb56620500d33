package brink.view.spectrum;

import brink.analysis.Outcome;
import brink.analysis.internal.local.LocalCaveats;
import brink.analysis.simulation.Method;
import brink.analysis.spectrum.Measurement;
import brink.analysis.spectrum.Theory;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.internal.Prose;
import brink.model.Model;
import brink.model.Reduction;
import brink.view.Scene;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The spectrum in words and numbers. */
public final class SpectrumSummary {
    private static final int DIGITS = 4;

    private SpectrumSummary() {}

    /** Whether noise makes a cycle, in a sentence. */
    public static String headline(Model model, Theory.Result theory) {
        if (theory.period().isPresent()) {
            return "Noise keeps up a quasi-cycle with a period of "
                    + time(model, theory.period().getAsDouble())
                    + ", though without it the oscillation would die away.";
        }
        String fading = "a disturbance fades to about a third in "
                + time(model, theory.process().equilibrium().relaxationTime()) + ".";
        return theory.process().dampedPeriod().isPresent()
                ? "The swings die away too fast for noise to keep up a clear cycle: " + fading
                : "Noise keeps up no cycle here: " + fading;
    }

    /** The caveat that runs were left out, if any were. */
    public static Optional<String> losses(Measurement.Result estimate) {
        return estimate.lost() == 0
                ? Optional.empty()
                : Optional.of("The estimate for the " + estimate.method().words() + " leaves out " + estimate.lost()
                        + " of " + (estimate.lost() + estimate.runs()) + " runs, in which a species was lost.");
    }

    static Summary of(Scene scene) {
        Model model = scene.model();
        Outcome<Theory.Result> outcome = scene.get(new Theory(model));
        if (outcome.current().isEmpty()) {
            return Summary.of(outcome.failure().orElse("Computing…"));
        }
        Theory.Result theory = outcome.current().orElseThrow();
        List<Outcome<Measurement.Result>> estimates = SpectrumSettings.estimates(scene);
        Summary summary = Summary.of(headline(model, theory))
                .with(
                        model.timeLabel("Period of the cycle"),
                        period(theory.period()),
                        "The period at the peak of the spectrum")
                .with(
                        model.timeLabel("Period without noise"),
                        period(theory.process().dampedPeriod()),
                        "The period with which a disturbance dies away when there is no noise")
                .with(
                        model.timeLabel("Time to recover"),
                        Numbers.significant(theory.process().equilibrium().relaxationTime(), DIGITS),
                        "The relaxation time, in which the slowest disturbance shrinks by a factor e")
                .with(table(model, theory, estimates))
                .withNote(
                        "The theory is linear, so it improves as populations grow. Bands and bars are 95% intervals.");
        for (Outcome<Measurement.Result> estimate : estimates) {
            summary = summary.withNote(estimate.failure()
                    .or(() -> estimate.current().flatMap(SpectrumSummary::losses))
                    .orElse(""));
        }
        List<String> totals = Reduction.of(model).totals();
        return summary.withWarnings(LocalCaveats.of(model))
                .withNote(totals.isEmpty() ? "" : "Conserved, and so removed: " + String.join("; ", totals) + ".");
    }

    private static Table table(Model model, Theory.Result theory, List<Outcome<Measurement.Result>> estimates) {
        double[] memories = theory.correlationTimes();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < model.dimension(); i++) {
            rows.add(List.of(
                    model.label(i),
                    Numbers.significant(theory.variance(i), DIGITS),
                    variance(estimates, Method.suiting(model) == Method.HYBRID ? Method.HYBRID : Method.EXACT, i),
                    variance(estimates, Method.LANGEVIN, i),
                    Numbers.significant(memories[i], DIGITS),
                    period(theory.peakPeriods().get(i))));
        }
        return new Table(
                "Fluctuations",
                List.of(
                        "Species",
                        "Variance: theory",
                        Method.suiting(model) == Method.HYBRID ? "Hybrid" : "Exact",
                        "Langevin",
                        "Correlation time",
                        "Peak period"),
                rows);
    }

    private static String variance(List<Outcome<Measurement.Result>> estimates, Method method, int i) {
        boolean waiting = estimates.stream()
                .anyMatch(e -> e.current().isEmpty() && e.failure().isEmpty());
        return estimates.stream()
                .flatMap(estimate -> estimate.current().stream())
                .filter(result -> result.method() == method)
                .map(Measurement.Result::autocovariance)
                .map(curve -> Numbers.withError(
                        curve.values().get(0)[i][i], curve.margins().get(0)[i][i]))
                .findFirst()
                .orElse(waiting ? Summary.WAITING : Numbers.NONE);
    }

    private static String period(OptionalDouble period) {
        return period.isPresent() ? Numbers.significant(period.getAsDouble(), DIGITS) : "none";
    }

    private static String time(Model model, double time) {
        return Prose.duration(
                Prose.rounded(time, 0), model.definition().header().timeUnit());
    }
}
