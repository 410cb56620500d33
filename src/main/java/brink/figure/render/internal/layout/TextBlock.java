package brink.figure.render.internal.layout;

import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.ArrayList;
import java.util.List;

/** Lines of text, one below another. */
record TextBlock(List<String> lines, double size) {
    static TextBlock of(String text, double size, double width, int mostLines) {
        return new TextBlock(TextWrapper.lines(text, size, width, mostLines), size);
    }

    /** As narrow as can be with no more lines, so that centred text has no stub of a last line. */
    static TextBlock balanced(String text, double size, double width, int mostLines) {
        TextBlock best = of(text, size, width, mostLines);
        int count = best.lines.size();
        for (double measure = 0.95 * width; count > 1 && count < mostLines && measure > width / 2; measure *= 0.95) {
            TextBlock narrower = of(text, size, measure, mostLines);
            best = narrower.lines.size() == count && !text.contains("\n") ? narrower : best;
        }
        return best;
    }

    /** Each note starts a line. If they do not fit in smaller type either, they run on and are cut short. */
    static TextBlock notes(List<String> notes, double width, double mostHeight) {
        for (double size : new double[] {10.5, 9}) {
            List<String> lines = new ArrayList<>();
            notes.forEach(note -> lines.addAll(TextWrapper.lines(note, size, width, 40)));
            TextBlock paragraph = new TextBlock(lines, size);
            if (paragraph.height() <= (size > 9 ? 0.7 : 1) * mostHeight) {
                return paragraph;
            }
        }
        return of(String.join(" ", notes), 9, width, (int) (mostHeight / (9 * PlacedText.LEADING)));
    }

    double width() {
        return TextWrapper.widest(lines, size);
    }

    double height() {
        return lines.size() * size * PlacedText.LEADING;
    }

    void paint(DrawingSurface surface, double x, double top, double anchor, int argb) {
        for (int i = 0; i < lines.size(); i++) {
            surface.text(
                    PlacedText.of(lines.get(i), x, top + (i + 0.5) * size * PlacedText.LEADING, size, anchor, argb));
        }
    }
}
