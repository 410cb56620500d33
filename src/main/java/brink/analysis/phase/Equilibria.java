package brink.analysis.phase;

import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.RecentValues;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.Reduction;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The non-negative equilibria that a search from many starts finds, on the set that conserved totals allow. A curve
 * of equilibria is listed by one of its points.
 *
 * @param all interior ones first, and among them the one that the start is drawn to
 */
public record Equilibria(Reduction reduction, List<Equilibrium> all) {
    /** The most species, after removing conserved totals, that methods other than simulation take. */
    public static final int MAX_SPECIES = 20;

    private static final RecentValues<Model, Equilibria> RECENT = new RecentValues<>(32);

    /** Quick, and remembered. Throws {@link NotApplicableException} if the model's rates are not constant. */
    public static Equilibria of(Model model) {
        return RECENT.get(model, unused -> search(model, Progress.NONE));
    }

    /**
     * Makes {@link #of} ready, if the model has equilibria to seek. With many species the search takes a noticeable
     * time, and here it can be cancelled.
     */
    public static void prepare(Model model, Progress progress) {
        if (model.timeDependence().isEmpty() && model.dimension() <= MAX_SPECIES) {
            try {
                Equilibria unused = RECENT.get(model, key -> search(model, progress));
            } catch (BrinkException e) {
                // Whoever needs the equilibria will meet this again.
            }
        }
    }

    private static Equilibria search(Model model, Progress progress) {
        model.requireConstantRates("An equilibrium");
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
        return interior()
                .map(e -> "The equilibrium at " + Numbers.point(e.state(), 4) + " is "
                        + (e.kind().words().startsWith("u") ? "an " : "a ")
                        + e.kind().words() + ", so it does not draw the populations back.")
                .orElse("There is no positive equilibrium: none was found with every species present.");
    }
}
