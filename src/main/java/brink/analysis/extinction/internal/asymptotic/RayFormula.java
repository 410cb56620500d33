package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.extinction.internal.asymptotic.LossRates.Cause;
import brink.analysis.extinction.internal.asymptotic.WaysOut.Way;
import brink.analysis.phase.internal.FrozenStates;
import brink.analysis.rays.internal.prefactor.Escape;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sums the ways out of a stable state. Where one leaves some species to carry on, their own time is added in its share
 * of cases.
 */
public final class RayFormula {
    /**
     * The first term that the formula leaves out is c/W. For one species c is 1/2 at a threshold, 5/36 at a saddle, and
     * about 3/2 at zero; this covers what comparisons with exact solutions of two and three species show.
     */
    private static final double NEXT_TERM = 2.5;
    /** A way of unknown rate is ignored if its action exceeds the likeliest's by this much. */
    private static final double NEGLIGIBLE = 10;

    private final StableState home;
    private final LossSolver survivors;
    private final Progress progress;

    private RayFormula(StableState home, LossSolver survivors, Progress progress) {
        this.home = home;
        this.survivors = survivors;
        this.progress = progress;
    }

    /**
     * The rates to leading order, or a {@link NotApplicableException} that says why no formula applies.
     *
     * @param survivors solves the model that is left when some species have died out
     */
    public static LossRates of(StableState home, LossSolver survivors, Progress progress) {
        return new RayFormula(home, survivors, progress).sum(WaysOut.of(home, progress));
    }

    private LossRates sum(List<Way> all) {
        List<Way> ways = all.stream().filter(way -> way.escape().isKnown()).toList();
        Escape main = ways.stream()
                .map(Way::escape)
                .max(Comparator.comparingDouble(escape -> escape.logRate().value()))
                .orElse(null);
        for (Way way : all) {
            Escape escape = way.escape();
            if (!escape.isKnown() && (main == null || !way.isLoss() || escape.action() < main.action() + NEGLIGIBLE)) {
                throw noFormula(escape.obstacle());
            }
        }
        if (main == null) {
            throw noFormula("no ray leads to the loss");
        }
        double logLeaving = LossRates.logSum(
                ways.stream().mapToDouble(way -> way.escape().logRate().value()));
        // Each cause with ln of its probability, and each later stage with ln of its part in the mean.
        List<Cause> causes = new ArrayList<>();
        List<UncertainValue> later = new ArrayList<>();
        List<Double> squares = new ArrayList<>();
        for (Way way : ways) {
            Escape escape = way.escape();
            UncertainValue logShare = UncertainValue.approximate(
                    escape.logRate().value() - logLeaving, escape.logRate().error() + NEXT_TERM / escape.action());
            double[] end = way.isLoss()
                    ? escape.end()
                    : home.firstLoss(home.flow(escape.end())).orElse(null);
            if (end != null) {
                causes.add(new Cause(home.lostIn(end), logShare, escape.action(), end));
                continue;
            }
            LossRates rest = onwards(escape.end());
            UncertainValue wait = rest.logTime();
            // If the survivors are soon lost too, so may the populations be while the dying still linger.
            double overlap = Math.min(0.5, main.duration() * Math.exp(-wait.value()));
            later.add(UncertainValue.approximate(
                    logShare.value() + wait.value(),
                    wait.error() - 2 * Math.expm1(logShare.value()) * logShare.error()));
            squares.add(logShare.value() + 2 * wait.value());
            for (Cause cause : rest.causes()) {
                double logChance = cause.logRate().value() + wait.value();
                causes.add(new Cause(
                        cause.species(),
                        UncertainValue.approximate(logShare.value() + logChance, logShare.error() + overlap),
                        escape.action(),
                        new double[0]));
            }
        }
        double logLater = LossRates.logSum(later.stream().mapToDouble(UncertainValue::value));
        double logTime = LossRates.logSum(Arrays.stream(new double[] {-logLeaving, logLater}));
        double first = Math.exp(-logLeaving - logTime);
        double laterError = later.stream()
                .mapToDouble(part -> Math.exp(part.value() - logTime) * part.error())
                .sum();
        double halfSquare = first + Math.exp(LossRates.logSum(squares.stream().mapToDouble(log -> log)) - 2 * logTime);
        double lag = main.duration() + Math.exp(Math.min(-logLeaving, logLater));
        double waiting = main.duration() * Math.exp(-logTime);
        return new LossRates(
                bySpecies(causes).stream()
                        .map(cause -> cause.withRate(
                                cause.logRate().value() - logTime,
                                (first
                                                        - (1 - first)
                                                                * Math.expm1(cause.logRate()
                                                                        .value()))
                                                * cause.logRate().error()
                                        + laterError
                                        + waiting))
                        .toList(),
                lag,
                Math.abs(halfSquare - 1) < 0.02);
    }

    private static List<Cause> bySpecies(List<Cause> causes) {
        return causes.stream()
                .collect(Collectors.groupingBy(Cause::species, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> {
                    UncertainValue together = new LossRates(same, 0, true).logTime();
                    return same.stream()
                            .max(Comparator.comparingDouble(
                                    cause -> cause.logRate().value()))
                            .orElseThrow()
                            .withRate(Math.min(0, -together.value()), together.error());
                })
                .toList();
    }

    /** The loss among the species that are left, numbered as in the whole model. */
    private LossRates onwards(double[] from) {
        double[][] flow = home.flow(from);
        double[] settled = home.cleared(flow[flow.length - 1]);
        int[] kept = IntStream.range(0, from.length).filter(i -> settled[i] > 0).toArray();
        Set<Integer> gone = IntStream.range(0, from.length)
                .filter(i -> settled[i] == 0)
                .boxed()
                .collect(Collectors.toSet());
        double[] drift = home.model.drift().at(settled);
        if (kept.length == 0 || gone.stream().anyMatch(i -> drift[i] != 0)) {
            throw noFormula("a way out ends neither in the loss nor with a species gone for good");
        }
        try {
            Model rest = FrozenStates.species(home.model, gone, settled)
                    .withStart(Arrays.stream(kept).mapToDouble(i -> settled[i]).toArray());
            if (home.rule.isCondition() && rest.loss().isDefault()) {
                throw new NotApplicableException("The loss cannot happen then.");
            }
            LossRates rates = survivors.solve(home.rule.on(rest, kept), progress);
            return rates.with(rates.causes().stream()
                    .map(cause -> new Cause(
                            home.rule.isCondition() ? LossRates.NO_SPECIES : kept[cause.species()],
                            cause.logRate(),
                            cause.action(),
                            new double[0]))
                    .toList());
        } catch (BrinkException unsolved) {
            String names = gone.stream().sorted().map(home.model::symbol).collect(Collectors.joining(" and "));
            throw noFormula(names + " may die out first, and the time from there on was not found");
        }
    }

    private static NotApplicableException noFormula(String clause) {
        return new NotApplicableException("No formula gives the prefactor: " + clause + ".");
    }
}
