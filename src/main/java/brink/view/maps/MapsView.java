package brink.view.maps;

import brink.analysis.gaussian.Interaction;
import brink.analysis.gaussian.XiSurface;
import brink.analysis.viability.internal.band.LinearPair;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.List;
import java.util.Optional;

/** Interaction, deterministic stability and stochastic stability over the plane of α and β. */
public final class MapsView implements View {
    private static final String HINT = "Click or drag to set α and β";
    public static final List<Plot> PLOTS = List.of(
            Plot.of(XiMap.ID, "ξ map", XiMap::figure).onDrag(HINT, MapsView::moved),
            Plot.of(RegionMaps.STABILITY, "Stability", RegionMaps::stability).onDrag(HINT, MapsView::moved),
            Plot.of(RegionMaps.INTERACTION, "Interaction", RegionMaps::interaction)
                    .onDrag(HINT, MapsView::moved));

    /** For a pair that is written in another form, whose α and β follow from its parameters and cannot be set. */
    private static final List<Plot> FIXED_PLOTS = List.of(
            Plot.of(OutcomeMap.ID, "Who wins?", OutcomeMap::figure),
            Plot.of(RegionMaps.STABILITY, "Stability", RegionMaps::stability),
            Plot.of(RegionMaps.INTERACTION, "Interaction", RegionMaps::interaction));

    @Override
    public String id() {
        return "maps";
    }

    @Override
    public String title() {
        return "α–β maps";
    }

    @Override
    public Optional<String> obstacle(Model model) {
        if (model.definition().lotkaVolterra()
                && (model.patches().isPresent() || model.has(ModelFeature.STAGE_MATRIX))) {
            return Optional.of(
                    "The α–β maps are for one pair of populations in one place. The Sweep view maps any two parameters of this model.");
        }
        return model.definition().lotkaVolterra()
                        || LinearPair.of(model).filter(LinearPair::limitsItself).isPresent()
                ? Optional.empty()
                : Optional.of("α and β belong to models written in Roozen's Lotka–Volterra form. "
                        + "The Sweep view maps any two parameters of this one.");
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return !model.definition().lotkaVolterra()
                ? List.of()
                : List.of(SettingGroup.of("Noise on the ξ map", XiMap.NOISE, XiMap.FIRST_NOISE, XiMap.SECOND_NOISE));
    }

    @Override
    public List<Plot> plots(Model model) {
        if (model.definition().lotkaVolterra() || obstacle(model).isPresent()) {
            return PLOTS;
        }
        return OutcomeMap.place(model).isPresent() ? FIXED_PLOTS : FIXED_PLOTS.subList(1, FIXED_PLOTS.size());
    }

    @Override
    public List<Plot> companions(Model model) {
        return plots(model).subList(1, plots(model).size());
    }

    @Override
    public Summary summary(Scene scene) {
        return FittedPair.summary(scene)
                .and(scene.model().definition().lotkaVolterra() ? stability(scene) : placed(scene.model()));
    }

    private static Summary placed(Model model) {
        LinearPair pair =
                LinearPair.of(model).orElseThrow(() -> new NotApplicableException("The pair is not linear here."));
        return pair.couplings()
                .map(at -> Summary.of("At these values α = " + Numbers.significant(at[0], 3) + " and β = "
                                + Numbers.significant(at[1], 3) + ", so the two "
                                + (pair.coexists() ? "coexist." : "cannot coexist."))
                        .with(
                                "Interaction",
                                Interaction.of(at[0], at[1]).words(model.symbol(0), model.symbol(1)),
                                "Set by the signs of α and β"))
                .orElse(Summary.of("At these values there is no equilibrium that holds both."))
                .withNote(
                        "α is the second species’ effect on the first, as a share of the first’s on itself, at their equilibrium; β is the reverse.");
    }

    private static Summary stability(Scene scene) {
        Model model = scene.model();
        XiSurface surface = XiMap.surface(scene);
        XiSurface.Peak peak = XiMap.peak(scene);
        double alpha = model.value("alpha");
        double beta = model.value("beta");
        double xi = surface.at(alpha, beta);
        String here = Double.isNaN(xi)
                ? "Coexistence is not stable here"
                : "Here the stability index ξ is " + Numbers.significant(xi, 3);
        String best = Double.isNaN(peak.xi())
                ? ", nor anywhere in view."
                : "; the most lasting pair " + (peak.onEdge() ? "in view " : "") + "has ξ = "
                        + Numbers.significant(peak.xi(), 3) + ", at α = " + Numbers.fixed(peak.alpha(), 2) + " and β = "
                        + Numbers.fixed(peak.beta(), 2) + ".";
        return Summary.of(here + best)
                .with(
                        "Interaction",
                        Interaction.of(alpha, beta).words(model.symbol(0), model.symbol(1)),
                        "Set by the signs of α and β")
                .withSymbol(
                        "ξ",
                        "stability index",
                        Numbers.significant(xi, 4),
                        "The higher, the longer they last: each unit more multiplies the time to extinction by roughly e")
                .withSymbol(
                        "αβ",
                        "stable if below 1",
                        Numbers.significant(alpha * beta, 4),
                        "Coexistence is stable when the product of the two harms is below 1")
                .withDetail(
                        "a₁\u2002noise of " + model.symbol(0),
                        Numbers.significant(surface.first().at(alpha), 4),
                        "Births plus deaths per head at equilibrium")
                .withDetail(
                        "a₂\u2002noise of " + model.symbol(1),
                        Numbers.significant(surface.second().at(beta), 4),
                        "Births plus deaths per head at equilibrium")
                .withNote(XiMap.caveat(scene));
    }

    private static Document moved(Document document, double alpha, double beta) {
        return document.withModel(document.model().with("alpha", rounded(alpha)).with("beta", rounded(beta)));
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
