package brink.view.landscape;

import brink.analysis.landscape.Landscape;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.analysis.landscape.Region;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Document;
import brink.view.Scene;
import brink.view.Setting;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The controls of the Landscape view. */
final class LandscapeSettings {
    static final Setting<String> FROM = Setting.choice(
            "landscape.from",
            "Measured from",
            "The whole landscape joins all attractors at their long-run depths; from one, it is the cost of going there",
            List.of(new Setting.Option("all", "All attractors"), new Setting.Option("start", "Where the start leads")));

    static final Setting<Boolean> PATHS =
            Setting.toggle("landscape.paths", "Escape paths", "The most likely path over each saddle", true);

    static final Setting<Long> GRID = Setting.whole(
            "landscape.grid",
            "Grid",
            "Nodes along each side; doubling it takes four times as long",
            LandscapeAnalysis.DEFAULT_SIZE,
            LandscapeAnalysis.MIN_SIZE,
            LandscapeAnalysis.MAX_SIZE);

    static final Setting<Optional<Region>> WINDOW = Setting.optional(
                    "landscape.window", "Window", "The counts to cover, as x0:x1,y0:y1", Region::parse)
            .withControl(new Setting.Control.WideField("auto, or 0:100,0:80"));

    static final Setting<Optional<double[]>> POINT = Setting.optional(
                    "landscape.point",
                    "Point",
                    "A state whose action and path to show; or click",
                    LandscapeSettings::point)
            .withControl(new Setting.Control.Field("none"));

    private LandscapeSettings() {}

    static LandscapeAnalysis request(Scene scene) {
        return new LandscapeAnalysis(
                scene.model(), scene.get(WINDOW), scene.get(GRID).intValue(), List.of());
    }

    /** The one attractor to measure from, or nothing for the whole landscape. */
    static OptionalInt origin(Scene scene, Landscape landscape) {
        return scene.get(FROM).equals("all") ? OptionalInt.empty() : OptionalInt.of(landscape.home());
    }

    /** The chosen point, if the landscape covers it. */
    static Optional<double[]> chosen(Scene scene, Landscape landscape) {
        return scene.get(POINT).filter(landscape.region()::contains);
    }

    static Document clicked(Document document, double x, double y) {
        return POINT.set(document, Numbers.significant(x, 4) + ", " + Numbers.significant(y, 4));
    }

    private static double[] point(String text) {
        double[] counts = Numbers.parseList(text);
        if (counts.length != 2) {
            throw new InputException("Give two counts, such as 20, 70.");
        }
        return counts;
    }
}
