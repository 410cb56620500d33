package brink.analysis.phase;

import brink.analysis.phase.internal.HeldState;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.RecentValues;
import brink.model.LotkaVolterra;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The non-negative equilibria that a search from many starts finds, on the set that conserved totals allow. A curve
 * of equilibria is listed by one of its points. Negative ones are sought only if the model {@linkplain #takesNegativeValues takes negative values}.
 *
 * @param all interior ones first, and among them the one that the start is drawn to
 */
public record Equilibria(Reduction reduction, List<Equilibrium> all) {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("An equilibrium");

    /** The most species, after removing conserved totals, that methods other than simulation take. */
    public static final int MAX_SPECIES = 20;

    private static final RecentValues<Model, Equilibria> RECENT = new RecentValues<>(32);
    private static final RecentValues<Model, Boolean> SIGNED = new RecentValues<>(8);

    /** How long the orbit from the start is watched for negative values. */
    private static final double PROBE_TIME = 100;

    /** Quick, and remembered. Throws {@link NotApplicableException} if the model's rates are not constant. */
    public static Equilibria of(Model model) {
        return RECENT.get(model, unused -> search(model, Progress.NONE));
    }

    /**
     * Makes {@link #of} ready, if the model has equilibria to seek. With many species the search takes a noticeable
     * time, and here it can be cancelled.
     */
    public static void prepare(Model model, Progress progress) {
        if (SUPPORT.accepts(model) && model.dimension() <= MAX_SPECIES) {
            try {
                Equilibria unused = RECENT.get(model, key -> search(model, progress));
            } catch (BrinkException e) {
                // Whoever needs the equilibria will meet this again.
            }
        }
    }

    /** Whether a model without events starts or goes below zero, so that its variables are no populations. */
    public static boolean takesNegativeValues(Model model) {
        return model.eventCount() == 0
                && !model.has(ModelFeature.STAGE_MATRIX)
                && SIGNED.get(model, unused -> {
                    double[][] orbit =
                            Orbit.trace(model, model.start(), PROBE_TIME).counts();
                    return Arrays.stream(orbit, 0, model.speciesCount())
                            .map(series -> Arrays.stream(series).summaryStatistics())
                            .anyMatch(range -> range.getMin() < -1e-6 * Math.abs(range.getMax()));
                });
    }

    private static Equilibria search(Model model, Progress progress) {
        SUPPORT.require(model);
        Reduction reduction = Reduction.of(model);
        if (reduction.reduced().dimension() > MAX_SPECIES) {
            throw new NotApplicableException(
                    "Equilibria are sought for up to " + MAX_SPECIES + " species; larger models can be simulated.");
        }
        List<Equilibrium> found = new EquilibriumSearch(reduction, progress).run();
        boolean contested =
                found.stream().filter(e -> e.isInterior() && e.isStable()).count() > 1;
        double[] destination = contested ? destination(model, found) : model.start();
        return new Equilibria(
                reduction,
                found.stream()
                        .sorted(Comparator.comparing((Equilibrium e) -> !e.isInterior())
                                .thenComparing(e -> !e.isStable())
                                .thenComparingDouble(e -> EquilibriumSearch.separation(e.state(), destination)))
                        .toList());
    }

    private static double[] destination(Model model, List<Equilibrium> found) {
        double slowest = found.stream()
                .filter(Equilibrium::isStable)
                .mapToDouble(Equilibrium::relaxationTime)
                .max()
                .orElse(1);
        return Orbit.trace(model, model.start(), 40 * slowest).end();
    }

    /** The foremost equilibrium with every species present, stable or not. */
    public Optional<Equilibrium> interior() {
        return all.stream().filter(Equilibrium::isInterior).findFirst();
    }

    /** The stable equilibrium with every species present that fluctuations are measured from. */
    public Optional<Equilibrium> reference() {
        return interior().filter(Equilibrium::isStable);
    }

    /** The {@link #reference}, or a {@link NotApplicableException} that explains why there is none. */
    public Equilibrium requireReference() {
        return reference().orElseThrow(() -> new NotApplicableException(whyNoReference()));
    }

    /** A time over which the deterministic motion is seen: the foremost equilibrium's relaxation time, or 1. */
    public double timeScale() {
        return all.isEmpty() ? 1 : all.get(0).relaxationTime();
    }

    private String whyNoReference() {
        Model model = reduction.full();
        if (model.definition().lotkaVolterra()) {
            double product = model.value("alpha") * model.value("beta");
            if (product > 1 - 1e-9) {
                return "αβ = " + Numbers.significant(product, 4) + " is not below 1, so coexistence is not stable.";
            }
            if (interior().isEmpty()) {
                return LotkaVolterra.missingShape(model).orElse("No positive equilibrium was found.");
            }
        }
        Optional<HeldState> held =
                HeldState.search(reduction).stream().filter(HeldState::stable).findFirst();
        if (held.isPresent()) {
            return "The " + (model.dimension() == 1 ? "population is" : "populations are") + " held at "
                    + Numbers.point(held.get().state(), 4)
                    + ", on a threshold that the flow meets from both sides. The rates jump there, so the local methods do not apply; simulation does.";
        }
        Optional<Equilibrium> negative = all.stream()
                .filter(e -> e.isStable() && Arrays.stream(e.state()).anyMatch(x -> x < 0))
                .findFirst();
        if (negative.isPresent()) {
            return "The model settles at " + Numbers.point(negative.get().state(), 4)
                    + ". A variable that is negative is no population, so the methods that measure the way to a loss do not apply.";
        }
        return interior()
                .map(Equilibria::whyUnstable)
                .orElse("There is no positive equilibrium: none was found with every species present.");
    }

    private static String whyUnstable(Equilibrium point) {
        String subject = "The equilibrium at " + Numbers.point(point.state(), 4) + " is ";
        if (point.kind() == Equilibrium.Kind.DEGENERATE && !point.eigenvalues().isEmpty()) {
            return subject
                    + "a neutral point: it has the eigenvalue 0, as at a fold, so it does not draw the populations back and fluctuations have no covariance.";
        }
        String kind = point.kind().words();
        return subject + (kind.startsWith("u") ? "an " : "a ") + kind + ", so it does not draw the populations back.";
    }
}
