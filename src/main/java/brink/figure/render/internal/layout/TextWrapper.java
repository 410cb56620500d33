package brink.figure.render.internal.layout;

import brink.figure.render.internal.drawing.MeasuredText;
import java.util.ArrayList;
import java.util.List;

/** Fits text into a width. */
final class TextWrapper {
    /** More characters than any line holds. */
    private static final int LONGEST_LINE = 400;

    private TextWrapper() {}

    /** Breaks at line ends and spaces, or inside a word that is too long. The last line allowed is shortened. */
    static List<String> lines(String text, double size, double width, int most) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (!rest.isEmpty() && lines.size() < most - 1) {
            int newline = rest.indexOf('\n');
            String paragraph = newline < 0 ? rest : rest.substring(0, newline);
            int end = fitting(paragraph, size, width);
            int space = end < paragraph.length() ? paragraph.lastIndexOf(' ', end) : -1;
            end = space > 0 ? space : end;
            lines.add(paragraph.substring(0, end).strip());
            rest = rest.substring(end == newline || end == space ? end + 1 : end);
        }
        if (!rest.isBlank()) {
            lines.add(shortened(rest.strip(), size, width));
        }
        return lines;
    }

    /** The text, cut with an ellipsis if it is too wide. */
    static String shortened(String text, double size, double width) {
        if (fitting(text, size, width) == text.length()) {
            return text;
        }
        return text.substring(0, fitting(text, size, width - size)).stripTrailing() + "…";
    }

    static double widest(List<String> lines, double size) {
        double widest = 0;
        for (String line : lines) {
            widest = Math.max(widest, MeasuredText.width(line, size));
        }
        return widest;
    }

    /** The length of the longest start of the text that fits; at least one character, so that wrapping advances. */
    private static int fitting(String text, double size, double width) {
        if (text.length() <= LONGEST_LINE && MeasuredText.width(text, size) <= width + 1e-6) {
            return text.length();
        }
        int end = 0;
        double used = 0;
        while (end < Math.min(text.length(), LONGEST_LINE)) {
            int next = text.offsetByCodePoints(end, 1);
            used += MeasuredText.width(text.substring(end, next), size);
            if (used > width && end > 0) {
                break;
            }
            end = next;
        }
        return end;
    }
}
