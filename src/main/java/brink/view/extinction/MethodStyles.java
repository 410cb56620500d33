package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Method;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Each method's look, the same in every plot. */
final class MethodStyles {
    private MethodStyles() {}

    static Style of(Method method) {
        return switch (method) {
            case EXACT -> LayerStyles.METHOD_EXACT;
            case DIFFUSION -> LayerStyles.METHOD_DIFFUSION;
            case SIMULATION -> LayerStyles.METHOD_SIMULATION;
            case ASYMPTOTIC -> LayerStyles.METHOD_ASYMPTOTIC;
            case SPLITTING -> LayerStyles.METHOD_SPLITTING;
            case RAYS -> LayerStyles.METHOD_RAYS;
            case GAUSSIAN -> LayerStyles.METHOD_GAUSSIAN;
        };
    }

    /** The layers of every method that has something to draw, dimmed where it is out of date. */
    static <T> List<Layer> layers(Map<Method, Outcome<T>> outcomes, BiFunction<Method, T, List<Layer>> draw) {
        return outcomes.entrySet().stream()
                .flatMap(entry -> entry.getValue().drawable().stream()
                        .flatMap(result -> draw.apply(entry.getKey(), result).stream())
                        .map(layer -> layer.withStale(entry.getValue().isStale())))
                .toList();
    }

    /** What to show when no method has anything to draw. */
    static Figure nothing(String title, Comparison comparison) {
        if (comparison.isBusy()) {
            return Figure.message(title, "Computing…");
        }
        List<String> notes = comparison.notes();
        return Figure.message(title, notes.isEmpty() ? comparison.headline() : String.join("\n", notes));
    }
}
