package brink.view;

import brink.analysis.Outcome;
import brink.figure.Layer;
import brink.model.Model;
import java.util.List;
import java.util.function.Function;

/** Something that can be switched on in the phase plane. Called under the same rules as a {@link View}. */
public interface PhaseLayer {
    /** Its switch, among the layers. */
    Setting<Boolean> toggle();

    /** Its other controls. */
    default List<Setting<?>> settings(Model model) {
        return List.of();
    }

    /** Whether its switch is offered, judged without computing anything. */
    default boolean suits(Model model) {
        return true;
    }

    /** What it adds while it is switched on. If it throws, the reason is shown and the other layers still draw. */
    Drawing draw(Scene scene, Plane plane);

    /** Its readouts and notes while it is switched on. */
    default Summary summary(Scene scene, Plane plane) {
        return Summary.EMPTY;
    }

    /** Layers, and short warnings that belong on the figure. */
    record Drawing(List<Layer> layers, List<String> notes) {
        public static final Drawing NOTHING = of(List.of());

        public static Drawing of(List<Layer> layers) {
            return new Drawing(layers, List.of());
        }

        public static Drawing of(Layer... layers) {
            return of(List.of(layers));
        }

        /** Draws an outcome: dimmed if it is stale, and as a note if it has failed. */
        public static <T> Drawing show(Outcome<T> outcome, Function<T, Drawing> draw) {
            Drawing drawing = outcome.drawable()
                    .map(draw)
                    .orElseGet(() ->
                            new Drawing(List.of(), outcome.failure().stream().toList()));
            return outcome.isStale()
                    ? of(drawing.layers.stream()
                            .map(layer -> layer.withStale(true))
                            .toList())
                    : drawing;
        }
    }
}
