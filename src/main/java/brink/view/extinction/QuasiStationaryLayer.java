package brink.view.extinction;

import brink.analysis.Area;
import brink.analysis.Outcome;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.QuasiStationary;
import brink.analysis.extinction.QuasiStationary.Law;
import brink.analysis.extinction.Question;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.rays.Contour;
import brink.analysis.rays.ContourSet;
import brink.base.Numbers;
import brink.base.Table;
import brink.figure.ColourScale;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.Contouring;
import brink.view.CommonSettings;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import brink.view.rays.ContourLayer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The exact law of the populations while none is lost, and with it a test of the ellipses and the ray contours. */
public final class QuasiStationaryLayer implements PhaseLayer {
    private static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.quasi_stationary",
            "Exact density",
            "The quasi-stationary law: where the populations are found while none is lost, from the master equation",
            false);

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public boolean suits(Model model) {
        return QuasiStationary.SUPPORT.accepts(model) && Reduction.of(model).kept().length > 1;
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return Drawing.show(law(scene, plane), law -> {
            if (law.density().xSpecies() != plane.x() || law.density().ySpecies() != plane.y()) {
                return Drawing.NOTHING;
            }
            ThinnedSurface grid = ThinnedSurface.of(
                    law.density(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
            double[] x = plane.xs(grid.x());
            double[] y = plane.ys(grid.y());
            List<Line> lines = new ArrayList<>();
            for (double share : scene.get(CommonSettings.LEVELS)) {
                double[][] curve = Contouring.joined(x, y, grid.values(), law.levelHolding(share));
                lines.add(Line.of(curve[0], curve[1], LayerStyles.EXACT_REGIONS));
            }
            HeatMap density = HeatMap.of(x, y, grid.values(), ColourScale.density("Quasi-stationary probability"));
            return Drawing.of(
                    Layer.of(density).unfitted(),
                    Layer.of("Exact regions", lines).unfitted());
        });
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        Optional<Law> found = law(scene, plane).current();
        if (found.isEmpty()) {
            return Summary.EMPTY;
        }
        Law law = found.get();
        Summary summary = Summary.EMPTY.with(
                "Exact mean",
                Numbers.point(new double[] {law.mean()[plane.x()], law.mean()[plane.y()]}, 4),
                "The mean counts while none has been lost: that of the quasi-stationary law");
        if (Equilibria.of(scene.model()).reference().isEmpty()) {
            return summary;
        }
        Gaussian gaussian = Gaussian.of(scene.model());
        Outcome<ContourSet> contours = scene.get(ContourLayer.request(scene, plane));
        List<Double> levels = scene.get(CommonSettings.LEVELS);
        List<String> columns = new ArrayList<>(List.of("Really held by"));
        List<String> ellipses = new ArrayList<>(List.of("Ellipse"));
        List<String> rays = new ArrayList<>(List.of("Ray contour"));
        for (int k = 0; k < levels.size(); k++) {
            columns.add(Numbers.percent(levels.get(k), 6) + " level");
            ellipses.add(held(law, gaussian.inside(plane.x(), plane.y(), levels.get(k))));
            rays.add(held(law, contours, k));
        }
        return summary.with(new Table("", columns, List.of(ellipses, rays)));
    }

    private static Outcome<Law> law(Scene scene, Plane plane) {
        Question question = ExtinctionSettings.plainQuestion(scene)
                .withCap(scene.get(ExtinctionSettings.CAP).orElse(List.of()));
        Effort effort = scene.get(ExtinctionSettings.THOROUGH) ? Effort.FULL : Effort.QUICK;
        return scene.get(new QuasiStationary(question, effort, plane.x(), plane.y()));
    }

    private static String held(Law law, Outcome<ContourSet> contours, int level) {
        if (contours.current().isEmpty()) {
            return contours.failure().isPresent() ? Numbers.NONE : Summary.WAITING;
        }
        Contour contour = contours.current().orElseThrow().contours().get(level);
        return contour.complete() ? held(law, contour::contains) : Numbers.NONE;
    }

    private static String held(Law law, Area area) {
        return Numbers.fixed(100 * law.probabilityOf(area), 1) + "%";
    }
}
