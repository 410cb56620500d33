package brink.view.extinction;

import brink.analysis.extinction.Detail;
import brink.analysis.extinction.Detail.Profile;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.Reduction;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where the others stand when a species is lost. Colour tells the boundary, and shape the method. With more than two
 * species, only the likeliest loss is shown.
 */
final class ExitPositions {
    private static final String TITLE = "Where the others stand at the first loss";
    /** The axis ends where the density has fallen to this share of its peak. */
    private static final double VISIBLE = 2e-3;

    private final Model model;
    /** The boundaries and species to show, as the leading method has them. */
    private final List<Profile> shown;

    private ExitPositions(Model model, List<Profile> shown) {
        this.model = model;
        this.shown = shown;
    }

    static Figure figure(Scene scene) {
        Comparison comparison = ExtinctionSettings.compare(scene, 3, Method.usual());
        Model model = scene.model();
        List<Estimate> estimates = comparison.outcomes().values().stream()
                .flatMap(outcome -> outcome.drawable().stream())
                .filter(estimate -> estimate.detail() != null)
                .toList();
        for (Estimate leading : estimates) {
            int likeliest = leading.likeliest().map(Estimate.Loss::species).orElse(0);
            List<Profile> shown = profiles(leading).stream()
                    .filter(profile -> model.dimension() == 2 || profile.lost() == likeliest)
                    .toList();
            if (!shown.isEmpty()) {
                return comparison.wording().phrasing().note(new ExitPositions(model, shown).draw(comparison));
            }
        }
        return estimates.isEmpty() || comparison.isBusy() || estimates.get(0).kind() == Estimate.Kind.AT_LEAST
                ? MethodStyles.nothing(TITLE, comparison)
                : Figure.message(
                        TITLE,
                        estimates.get(0).kind() == Estimate.Kind.CONDITIONAL
                                        || !Reduction.of(model).removesSpecies()
                                ? "No other species was followed up to the loss."
                                : "A conserved total fixes where the others stand when one species is lost.");
    }

    private Figure draw(Comparison comparison) {
        double peak = shown.stream()
                .flatMapToDouble(profile -> Arrays.stream(profile.density()))
                .max()
                .orElse(1);
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        List<Layer> key = new ArrayList<>();
        for (int k = 0; k < shown.size(); k++) {
            Profile profile = shown.get(k);
            for (int i = 0; i < profile.counts().length; i++) {
                if (profile.density()[i] > VISIBLE * peak) {
                    low = Math.min(low, profile.counts()[i]);
                    high = Math.max(high, profile.counts()[i]);
                }
            }
            String name = model.symbol(profile.other()) + " when " + model.symbol(profile.lost()) + " is lost";
            key.add(Layer.of(
                    name, Line.of(new double[0], new double[0], colour(k).withWidth(5))));
        }
        double margin = high > low ? 0.05 * (high - low) : 1;
        Axis counts = Axis.of("Count of the other species").range(low < high / 2 ? 0 : low - margin, high + margin);
        return Figure.of(TITLE, counts, Axis.of("Probability per individual").from(0))
                .with(key)
                .with(MethodStyles.layers(comparison.outcomes(), (method, estimate) -> layers(method, estimate, peak)));
    }

    private List<Layer> layers(Method method, Estimate estimate, double peak) {
        List<Mark> marks = new ArrayList<>();
        for (int k = 0; k < shown.size(); k++) {
            Profile wanted = shown.get(k);
            Style style = colour(k);
            List<Double> point = estimate.losses().get(wanted.lost()).state();
            if (estimate.kind() == Estimate.Kind.EXPONENT && !point.isEmpty()) {
                marks.add(mark(method, new double[] {point.get(wanted.other())}, new double[] {0.04 * peak}, style));
            }
            profiles(estimate).stream()
                    .filter(profile -> profile.lost() == wanted.lost() && profile.other() == wanted.other())
                    .forEach(profile -> marks.add(mark(method, profile.counts(), profile.density(), style)));
        }
        if (marks.isEmpty()) {
            return List.of();
        }
        // The legend shows the first mark, which is empty and has no boundary's colour.
        marks.add(0, mark(method, new double[0], new double[0], LayerStyles.LEGEND_KEY));
        String name = method.label() + (estimate.kind() == Estimate.Kind.EXPONENT ? ": likeliest point" : "");
        return List.of(Layer.of(name, marks).withId(MethodStyles.of(method).id()));
    }

    private static Mark mark(Method method, double[] x, double[] y, Style style) {
        return switch (method) {
            case EXACT -> Line.of(x, y, style);
            case DIFFUSION -> Line.of(x, y, style.dashed());
            case SIMULATION, SPLITTING -> Markers.of(x, y, style).withSize(4);
            case RAYS, ASYMPTOTIC ->
                Markers.of(x, y, style).withShape(Markers.Shape.TRIANGLE).withSize(9);
            case GAUSSIAN ->
                Markers.of(x, y, style).withShape(Markers.Shape.DIAMOND).open().withSize(9);
        };
    }

    private static Style colour(int index) {
        return LayerStyles.series(index, "boundary_" + (index + 1)).solid();
    }

    private static List<Profile> profiles(Estimate estimate) {
        return Optional.ofNullable(estimate.detail()).map(Detail::profiles).orElse(List.of());
    }
}
