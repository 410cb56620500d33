package brink.figure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Plots on one page, read in rows, with frames of one size and type of one size.
 *
 * @param sharedLegend whether one legend beneath them all takes the place of each panel's own
 */
public record FigureSheet(List<FigurePanel> panels, int columns, Letters letters, boolean sharedLegend) {
    public static final int MOST_PANELS = 6;

    /** How panels are lettered. A lone panel never is. */
    public enum Letters {
        BRACKETED,
        LOWER,
        UPPER,
        NONE;

        /** The letter of a panel, counted from 0. */
        public String of(int index) {
            String letter = String.valueOf((char) ('a' + index));
            return switch (this) {
                case BRACKETED -> "(" + letter + ")";
                case LOWER -> letter;
                case UPPER -> letter.toUpperCase(Locale.ROOT);
                case NONE -> "";
            };
        }
    }

    public FigureSheet {
        panels = List.copyOf(panels);
        if (panels.isEmpty() || panels.size() > MOST_PANELS || columns < 1) {
            throw new IllegalArgumentException(
                    "A sheet cannot have " + panels.size() + " panels in " + columns + " columns");
        }
        columns = Math.min(columns, panels.size());
    }

    /** Two abreast, each with its own legend. */
    public static FigureSheet of(Figure... figures) {
        return new FigureSheet(Stream.of(figures).map(FigurePanel::of).toList(), 2, Letters.BRACKETED, false);
    }

    public int rows() {
        return (panels.size() + columns - 1) / columns;
    }

    /** The titles of its panels, for a file's metadata. */
    public String title() {
        return panels.stream()
                .map(panel -> panel.figure().title())
                .filter(title -> !title.isBlank())
                .collect(Collectors.joining("; "));
    }
}
