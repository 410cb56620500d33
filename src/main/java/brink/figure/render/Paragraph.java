package brink.figure.render;

import java.util.ArrayList;
import java.util.List;

/** Lines of text, one below another. */
record Paragraph(List<String> lines, double size) {
    static Paragraph of(String text, double size, double width, int mostLines) {
        return new Paragraph(Wrapping.lines(text, size, width, mostLines), size);
    }

    /** As narrow as can be with no more lines, so that centred text has no stub of a last line. */
    static Paragraph balanced(String text, double size, double width, int mostLines) {
        Paragraph best = of(text, size, width, mostLines);
        int count = best.lines.size();
        for (double measure = 0.95 * width; count > 1 && count < mostLines && measure > width / 2; measure *= 0.95) {
            Paragraph narrower = of(text, size, measure, mostLines);
            best = narrower.lines.size() == count && !text.contains("\n") ? narrower : best;
        }
        return best;
    }

    /** Each note starts a line. If they do not fit in smaller type either, they run on and are cut short. */
    static Paragraph notes(List<String> notes, double width, double mostHeight) {
        for (double size : new double[] {10.5, 9}) {
            List<String> lines = new ArrayList<>();
            notes.forEach(note -> lines.addAll(Wrapping.lines(note, size, width, 40)));
            Paragraph paragraph = new Paragraph(lines, size);
            if (paragraph.height() <= (size > 9 ? 0.7 : 1) * mostHeight) {
                return paragraph;
            }
        }
        return of(String.join(" ", notes), 9, width, (int) (mostHeight / (9 * Caption.LEADING)));
    }

    double width() {
        return Wrapping.widest(lines, size);
    }

    double height() {
        return lines.size() * size * Caption.LEADING;
    }

    void paint(Surface surface, double x, double top, double anchor, int argb) {
        for (int i = 0; i < lines.size(); i++) {
            surface.text(Caption.of(lines.get(i), x, top + (i + 0.5) * size * Caption.LEADING, size, anchor, argb));
        }
    }
}
