package brink.figure;

import java.util.List;

/** One plot of a {@link FigureSheet}, with what its author has added. */
public record FigurePanel(Figure figure, LegendPlace legend, List<TextNote> notes) {
    public FigurePanel {
        notes = List.copyOf(notes);
    }

    public static FigurePanel of(Figure figure) {
        return new FigurePanel(figure, LegendPlace.AUTO, List.of());
    }
}
