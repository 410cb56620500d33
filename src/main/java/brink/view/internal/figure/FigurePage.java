package brink.view.internal.figure;

import brink.base.Numbers;
import brink.figure.FigurePanel;
import brink.figure.FigureSheet;
import brink.figure.Theme;
import brink.figure.render.PageSize;
import brink.figure.render.SheetExport;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The page of a figure: its size, its grid and its type. */
public final class FigurePage {
    /** Of tick labels, in points. */
    public static final double USUAL_TYPE_SIZE = 8;

    private static final double NARROWEST_PANEL_MM = 65;
    private static final double SMALLEST_FRAME_MM = 18;
    private static final double TALLEST_PAGE_MM = 225;

    private FigurePage() {}

    /** The size saved with it, or else one that suits several panels, or else the one given. */
    public static PageSize size(SavedFigure figure, PageSize whenAlone) {
        PageSize size = figure.page("size")
                .map(text -> parse(figure, text, Optional.empty()))
                .orElseGet(() -> figure.isAlone() ? whenAlone : suited(figure, PageSize.Preset.DOUBLE.size()));
        return figure.page("dpi").map(text -> size.withDpi(Numbers.parse(text))).orElse(size);
    }

    /** Reads a size. Where it gives only a width, the height suits the panels. */
    public static PageSize parse(SavedFigure figure, String text, Optional<Double> dpi) {
        PageSize size = dpi.map(given -> PageSize.parse(text, given)).orElseGet(() -> PageSize.parse(text));
        String typed = text.strip().toLowerCase(Locale.ROOT).replace("px", "");
        return typed.contains("x") || typed.contains("×") || typed.equals(PageSize.Preset.SLIDE.id())
                ? size
                : suited(figure, size);
    }

    /** The same width, with a height that suits several panels. */
    public static PageSize suited(SavedFigure figure, PageSize size) {
        if (figure.isAlone()) {
            return size;
        }
        int columns = columns(figure, size);
        int rows = (figure.plots().size() + columns - 1) / columns;
        double enlarged = Math.max(1, size.widthMm() / 190);
        double row = Math.max(72 * enlarged, Math.min(95 * enlarged, 1.035 * size.widthMm() / columns));
        return size.withHeightMm(Math.rint(Math.min(rows * row, Math.min(5000, TALLEST_PAGE_MM * enlarged))));
    }

    /** With its saved height, if it has one, made to suit the panels again. */
    public static SavedFigure refitted(SavedFigure figure) {
        return figure.page("size")
                .map(text -> withSize(figure, suited(figure, size(figure, PageSize.parse(text)))))
                .orElse(figure);
    }

    /** With the size saved, unless it is a plot with no edits, whose export then leaves the workspace as it was. */
    public static SavedFigure withSize(SavedFigure figure, PageSize size) {
        return figure.isEdited()
                ? figure.withPage("size", text(size)).withPage("dpi", Numbers.exact(size.dpi()))
                : figure;
    }

    public static String text(PageSize size) {
        return Numbers.exact(size.widthMm()) + "x" + Numbers.exact(size.heightMm()) + "mm";
    }

    public static int columns(SavedFigure figure, PageSize size) {
        int count = figure.plots().size();
        int fitting = Math.max(1, (int) (size.widthMm() / NARROWEST_PANEL_MM));
        return figure.page("columns")
                .map(Integer::parseInt)
                .orElse(Math.min(fitting, count == 3 || count > 4 ? 3 : Math.min(2, count)));
    }

    public static Theme theme(SavedFigure figure, boolean dark) {
        return new Theme(dark, figure.page("type_size").map(Numbers::parse).orElse(USUAL_TYPE_SIZE) / USUAL_TYPE_SIZE);
    }

    public static FigureSheet sheet(SavedFigure figure, List<FigurePanel> panels, PageSize size) {
        return new FigureSheet(
                panels,
                columns(figure, size),
                figure.page("letters").map(FigureKeys::letters).orElse(FigureSheet.Letters.BRACKETED),
                figure.page("legend").map(FigureKeys::isShared).orElse(false));
    }

    /** A warning if the text around several panels leaves too little of them to read. */
    public static Optional<String> crowding(SheetExport export) {
        boolean crowded = export.sheet().panels().size() > 1
                && export.frames(export.size().widthMm()).stream()
                        .anyMatch(frame -> !frame.figure().x().isBlank()
                                && Math.min(frame.width(), frame.height()) < SMALLEST_FRAME_MM);
        return crowded
                ? Optional.of("The panels are too small to read: enlarge the page, or share one legend.")
                : Optional.empty();
    }
}
