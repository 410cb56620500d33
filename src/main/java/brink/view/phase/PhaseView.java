package brink.view.phase;

import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.phase.Equilibria;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.figure.Figure;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import brink.view.census.CensusLayer;
import brink.view.cloud.CloudLayer;
import brink.view.cloud.CloudSettings;
import brink.view.extinction.QuasiStationaryLayer;
import brink.view.fixation.ManifoldLayer;
import brink.view.landscape.RayCheckLayer;
import brink.view.maps.MapsView;
import brink.view.rays.ContourLayer;
import brink.view.rays.ExitLayer;
import brink.view.rays.InitialValueLayer;
import brink.view.rays.RayLayer;
import brink.view.rays.RaySettings;
import brink.view.rays.TargetRayLayer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The first view: where the populations go, and how far they stray. */
public final class PhaseView implements View {
    public static final String ID = "phase";

    /** From the back of the picture to the front. */
    private static final List<PhaseLayer> LAYERS = List.of(
            new QuasiStationaryLayer(),
            new FlowLayer.DirectionField(),
            new CloudLayer(),
            new FlowLayer.Nullclines(),
            new RayLayer(),
            new InitialValueLayer(),
            new EllipseLayer(),
            new ContourLayer(),
            new ManifoldLayer(),
            new OrbitLayer(),
            new ExitLayer(),
            new TargetRayLayer(),
            new RayCheckLayer(),
            new LossLayer(),
            new CensusLayer(),
            new FlowLayer.Points());

    /** The switches that are in sight from the start, in the order shown. */
    private static final List<String> MAIN_SWITCHES = List.of(
            "phase.contours", "phase.ellipses", "phase.rays", "phase.cloud", "phase.exits", "phase.quasi_stationary");

    private static final Plot PLANE = Plot.of(ID, "Phase plane", PhaseView::figure);

    private static final RecentValues<Model, List<PhaseLayer>> SUITED = new RecentValues<>(2);

    /** What the plot shows. On a phase line both axes of the plane are the one species. */
    public static Plane plane(Document document) {
        SettlingPart part = SettlingPart.of(document.model());
        Plane plane = PlaneFraming.plane(part.isWhole() ? document : document.withModel(part.model()));
        return new Plane(
                part.kept().get(plane.x()), part.kept().get(plane.y()), plane.xUnit(), plane.yUnit(), plane.window());
    }

    /** The workspace with the most likely paths to a loss switched on. */
    public static Document withExitRays(Document document) {
        return PlaneFraming.isLine(document.model()) ? document : ExitLayer.TOGGLE.set(document, "true");
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Phase plane";
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        if (!hasPlane(model)) {
            return List.of();
        }
        if (PlaneFraming.isLine(model)) {
            return lineSettings(model);
        }
        List<PhaseLayer> layers = layers(model);
        List<Setting<?>> main = new ArrayList<>();
        if (model.dimension() > 2) {
            main.addAll(List.of(CommonSettings.across(model), CommonSettings.up(model)));
        }
        List<Setting<?>> more = new ArrayList<>(layers.stream()
                .map(layer -> offered(layer.toggle(), applies(layer, model)))
                .toList());
        MAIN_SWITCHES.forEach(
                key -> more.stream().filter(toggle -> toggle.key().equals(key)).forEach(main::add));
        more.removeAll(main);
        List<Setting<?>> options = Stream.concat(
                        Stream.<Setting<?>>of(CommonSettings.SCALED, PlaneFraming.EXTENT, CommonSettings.LEVELS),
                        layers.stream().flatMap(layer -> layer.settings(model).stream()))
                .distinct()
                .toList();
        return List.of(
                new SettingGroup("Layers", main),
                new SettingGroup("More layers", more),
                new SettingGroup("Options", options));
    }

    @Override
    public List<Plot> plots(Model model) {
        if (CoursePlots.suit(model)) {
            return hasPlane(model) ? List.of(CoursePlots.COURSE, PLANE) : List.of(CoursePlots.COURSE);
        }
        if (PlaneFraming.isLine(model)) {
            return List.of(Plot.of(ID, "Phase line", PhaseLinePlot::figure));
        }
        return List.of(PLANE.onClick("Click for the orbit from a point and the ray to it", PhaseView::clicked));
    }

    @Override
    public List<Plot> companions(Model model) {
        if (CoursePlots.suit(model)) {
            return model.patches().isPresent()
                    ? List.of(CoursePlots.PATCHES)
                    : hasPlane(model) ? List.of(PLANE) : List.of();
        }
        if (PlaneFraming.isLine(model)) {
            return Equilibria.SUPPORT.accepts(model)
                    ? List.of(PotentialPlots.POTENTIAL, PotentialPlots.DISTRIBUTION)
                    : List.of(PotentialPlots.DISTRIBUTION);
        }
        return new MapsView().obstacle(model).isEmpty() ? MapsView.PLOTS : List.of();
    }

    @Override
    public Summary summary(Scene scene) {
        if (CoursePlots.suit(scene.model())
                && (!hasPlane(scene.model())
                        || !Equilibria.SUPPORT.accepts(scene.model())
                        || !scene.get(Plot.SHOWING).equals(ID))) {
            return CoursePlots.summary(scene);
        }
        Summary summary = Summary.EMPTY;

        Plane plane = PlaneFraming.plane(scene.document());
        for (PhaseLayer layer : switchedOn(scene)) {
            try {
                summary = summary.and(layer.summary(scene, plane));
            } catch (BrinkException e) {
                // The figure gives the reason.
            }
        }
        Summary local = LocalSummary.of(scene);
        Summary all = local.and(summary);
        // What the user has asked for, by a click or a switch, leads.
        List<Summary.Readout> readouts = Stream.concat(summary.leadingReadouts().stream(), all.readouts().stream())
                .distinct()
                .toList();
        return new Summary(all.headline(), readouts, all.tables(), all.notes(), all.warnings());
    }

    /** One stage has no plane, and two of many patches would say little at great cost. */
    private static boolean hasPlane(Model model) {
        return !CoursePlots.suit(model)
                || (model.speciesCount() > 1
                        && model.speciesCount() <= Equilibria.MAX_SPECIES
                        && !PlaneFraming.isLine(model));
    }

    private static List<SettingGroup> lineSettings(Model model) {
        List<Setting<?>> main =
                new ArrayList<>(model.speciesCount() > 1 ? List.of(CommonSettings.across(model)) : List.of());
        main.add(offered(ContourLayer.TOGGLE.withLabel("Ray intervals"), RaySystem.SUPPORT.accepts(model)));
        main.add(
                offered(EllipseLayer.TOGGLE.withLabel("Gaussian intervals"), DrivenEquilibrium.SUPPORT.accepts(model)));
        List<Setting<?>> options = new ArrayList<>(List.of(
                CommonSettings.SCALED,
                PlaneFraming.EXTENT,
                CommonSettings.LEVELS,
                ContourLayer.CALIBRATED,
                RaySettings.HAMILTONIAN,
                RaySettings.THRESHOLD));
        options.addAll(CloudSettings.ALL);
        options.add(PhaseLinePlot.CENSUS.toggle());
        options.addAll(PhaseLinePlot.CENSUS.settings(model));
        return List.of(new SettingGroup("Layers", main), new SettingGroup("Options", options));
    }

    private static Figure figure(Scene scene) {
        Plane plane = PlaneFraming.plane(scene.document());
        Figure figure = plane.figure(scene.model().name(), scene.model());
        List<PhaseLayer> layers = switchedOn(scene);
        PhaseLayer.Drawing[] drawings = new PhaseLayer.Drawing[layers.size()];
        // From the top down, so that the rays are being traced while the flow beneath them is worked out.
        for (int k = drawings.length - 1; k >= 0; k--) {
            try {
                drawings[k] = layers.get(k).draw(scene, plane);
            } catch (BrinkException e) {
                drawings[k] = new PhaseLayer.Drawing(List.of(), List.of(e.getMessage()));
            }
        }
        for (PhaseLayer.Drawing drawing : drawings) {
            figure = figure.with(drawing.layers()).withNotes(drawing.notes());
        }
        return figure;
    }

    private static List<PhaseLayer> layers(Model model) {
        return PlaneFraming.isLine(model)
                ? List.of(new CloudLayer(), new ContourLayer(), PhaseLinePlot.CENSUS)
                : SUITED.get(
                        model,
                        unused -> LAYERS.stream()
                                .filter(layer -> layer.suits(model))
                                .toList());
    }

    private static List<PhaseLayer> switchedOn(Scene scene) {
        return layers(scene.model()).stream()
                .filter(layer -> scene.get(layer.toggle()) && applies(layer, scene.model()))
                .toList();
    }

    /** The summary says once why these layers are missing, so they need not each say it on the figure. */
    private static boolean applies(PhaseLayer layer, Model model) {
        if (layer instanceof EllipseLayer) {
            return DrivenEquilibrium.SUPPORT.accepts(model);
        }
        boolean tracesRays = layer instanceof RayLayer
                || layer instanceof ContourLayer
                || layer instanceof TargetRayLayer
                || layer instanceof ExitLayer
                || layer instanceof InitialValueLayer;
        return !tracesRays || RaySystem.SUPPORT.accepts(model);
    }

    /** A switch that would do nothing is out of sight, though its key is still taken. */
    private static Setting<Boolean> offered(Setting<Boolean> toggle, boolean applies) {
        return applies ? toggle : toggle.withControl(new Setting.Control.Hidden());
    }

    private static Document clicked(Document document, double x, double y) {
        Plane plane = PlaneFraming.plane(document);
        double least = Equilibria.takesNegativeValues(document.model()) ? Double.NEGATIVE_INFINITY : 0;
        return RaySettings.POINT.set(
                document,
                Numbers.significant(Math.max(least, x) * plane.xUnit(), 4) + ", "
                        + Numbers.significant(Math.max(least, y) * plane.yUnit(), 4));
    }
}
