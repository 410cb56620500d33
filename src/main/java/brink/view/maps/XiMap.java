package brink.view.maps;

import brink.analysis.gaussian.XiSurface;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.numerics.Contouring;
import brink.view.Scene;
import brink.view.Setting;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Roozen's Figure 3: the stability index ξ as colour and contours. */
final class XiMap {
    static final String ID = "xi";
    static final Setting<NoiseRule> NOISE = Setting.choice(
            "maps.noise",
            "Noise",
            "Let the noise follow the birth and death rates as α and β vary, or hold it at a₁ and a₂ as the paper does",
            NoiseRule.RATES,
            rule -> rule == NoiseRule.RATES ? "Follows the rates" : "Held at a₁, a₂");
    static final Setting<Optional<Double>> FIRST_NOISE = heldNoise("maps.a1", "a₁ first noise", 1);
    static final Setting<Optional<Double>> SECOND_NOISE = heldNoise("maps.a2", "a₂ second noise", 2);

    private static final int GRID = 121;
    private static final int CONTOURS = 9;
    private static final RecentValues<Extent, Drawn> RECENT = new RecentValues<>(3);

    enum NoiseRule {
        RATES,
        HELD
    }

    private record Extent(XiSurface surface, Window window) {}

    private record Drawn(Figure figure, XiSurface.Peak peak) {}

    private XiMap() {}

    static Figure figure(Scene scene) {
        return CouplingPlane.withModel(drawn(scene).figure(), scene).withNote(caveat(scene));
    }

    static XiSurface.Peak peak(Scene scene) {
        return drawn(scene).peak();
    }

    static XiSurface surface(Scene scene) {
        XiSurface own = XiSurface.of(scene.model());
        if (scene.get(NOISE) == NoiseRule.RATES) {
            return own;
        }
        return own.held(
                scene.get(FIRST_NOISE).orElse(own.first().at(scene.model().value("alpha"))),
                scene.get(SECOND_NOISE).orElse(own.second().at(scene.model().value("beta"))));
    }

    /** How the map differs from the model itself, or nothing. */
    static String caveat(Scene scene) {
        if (scene.get(NOISE) == NoiseRule.HELD) {
            XiSurface surface = surface(scene);
            return "Noise held at a₁ = " + Numbers.significant(surface.first().fixed(), 4) + ", a₂ = "
                    + Numbers.significant(surface.second().fixed(), 4) + ".";
        }
        return !scene.model().features().isEmpty() ? "The map counts births and deaths only." : "";
    }

    private static Drawn drawn(Scene scene) {
        return RECENT.get(new Extent(surface(scene), CouplingPlane.window(scene, ID)), XiMap::draw);
    }

    private static Drawn draw(Extent extent) {
        Window window = extent.window();
        XiSurface surface = extent.surface();
        double[] alphas = grid(window.x0(), window.x1());
        double[] betas = grid(window.y0(), window.y1());
        double[][] xi = new double[GRID][GRID];
        for (int i = 0; i < GRID; i++) {
            double alpha = alphas[i];
            Arrays.setAll(xi[i], j -> surface.at(alpha, betas[j]));
        }
        XiSurface.Peak peak = surface.peak(window.x0(), window.x1(), window.y0(), window.y1());
        ColourScale scale = ColourScale.viridis("ξ").range(0, peak.xi() > 0 ? peak.xi() : 1);
        // The dark ground fills the sliver between the last cells and αβ = 1, where ξ falls to 0.
        Figure figure = CouplingPlane.axes("Stochastic stability", window)
                .with(CouplingPlane.stableRegion(window, LayerStyles.MAP_GROUND))
                .with(HeatMap.of(alphas, betas, xi, scale));
        for (double level : Contouring.levels(xi, CONTOURS)) {
            double[][] curve = Contouring.joined(alphas, betas, xi, level);
            figure = figure.with(Line.of(curve[0], curve[1], LayerStyles.MAP_LEVELS));
        }
        for (int sign : new int[] {-1, 1}) {
            double[][] edge = CouplingPlane.boundary(window, sign);
            figure = figure.with(Line.of(edge[0], edge[1], LayerStyles.STABILITY_EDGE));
        }
        figure = figure.with(CouplingPlane.unstableLabels(window));
        if (peak.xi() > 0) {
            String name = (peak.onEdge() ? "Highest in view: " : "Maximum: ") + Numbers.significant(peak.xi(), 3);
            Markers star =
                    Markers.at(peak.alpha(), peak.beta(), LayerStyles.PEAK).withShape(Markers.Shape.STAR);
            figure = figure.with(Layer.of(name, star.open().withSize(12)));
        }
        return new Drawn(figure, peak);
    }

    private static double[] grid(double from, double to) {
        return IntStream.range(0, GRID)
                .mapToDouble(k -> from + (to - from) * k / (GRID - 1))
                .toArray();
    }

    private static Setting<Optional<Double>> heldNoise(String key, String label, int population) {
        String help = "The noise strength of population " + population + " when it is held; empty for the model's own";
        return Setting.optional(key, label, help, Setting::positive);
    }
}
