package brink.figure.render.internal.drawing;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One line of text, measured at size 1. Unicode sub- and superscripts are set as small ordinary characters, since few
 * fonts have them all or draw them alike.
 */
public record MeasuredText(String source, List<Run> runs, double width) {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀᵃᵇᶜᵈᵉᵏᵐᵖʳˢᵗˣʸᵅᵝ";
    private static final String RAISED_PLAIN = "0123456789+−=()niTabcdekmprstxyαβ";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥᵦᵧ";
    private static final String LOWERED_PLAIN = "0123456789+−=()aeoxhklmnpstijruvβγ";
    private static final int MOST_REMEMBERED = 2000;
    private static final Map<String, MeasuredText> MEASURED = new ConcurrentHashMap<>();
    private static final Map<String, Shape> OUTLINES = new ConcurrentHashMap<>();

    /**
     * Characters set alike.
     *
     * @param rise of the baseline
     * @param bundled whether the bundled font has them
     */
    public record Run(String text, double start, double size, double rise, boolean bundled) {
        public Shape outline() {
            AffineTransform placement = AffineTransform.getTranslateInstance(start, -rise);
            placement.scale(size / FigureFont.EM, size / FigureFont.EM);
            return placement.createTransformedShape(FigureFont.outline(text, bundled));
        }
    }

    public static MeasuredText of(String source) {
        if (MEASURED.size() > MOST_REMEMBERED) {
            MEASURED.clear();
            OUTLINES.clear();
        }
        return MEASURED.computeIfAbsent(source, text -> measure(printable(text)));
    }

    public static double width(String source, double size) {
        return of(source).width() * size;
    }

    /** Control characters become spaces, invisible ones go, and what XML cannot hold becomes a question mark. */
    public static String printable(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints().forEach(c -> {
            int type = Character.getType(c);
            if (type == Character.CONTROL
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                clean.append(' ');
            } else if (type == Character.SURROGATE || c == 0xfffe || c == 0xffff) {
                clean.append('?');
            } else if (type != Character.FORMAT) {
                clean.appendCodePoint(c);
            }
        });
        return Normalizer.normalize(clean, Normalizer.Form.NFC);
    }

    /** The glyphs, starting at the origin on the baseline. */
    public Shape outline() {
        return OUTLINES.computeIfAbsent(source, unused -> {
            Path2D all = new Path2D.Float();
            runs.forEach(run -> all.append(run.outline(), false));
            return all;
        });
    }

    private static MeasuredText measure(String source) {
        List<Run> runs = new ArrayList<>();
        int[] characters = source.codePoints().toArray();
        double width = 0;
        int next = 0;
        while (next < characters.length) {
            double rise = rise(characters[next]);
            boolean bundled = FigureFont.has(plain(characters[next]));
            StringBuilder text = new StringBuilder();
            while (next < characters.length
                    && rise(characters[next]) == rise
                    && FigureFont.has(plain(characters[next])) == bundled) {
                text.appendCodePoint(plain(characters[next++]));
            }
            Run run = new Run(text.toString(), width, rise == 0 ? 1 : 0.72, rise, bundled);
            runs.add(run);
            width += FigureFont.advance(run.text(), bundled) / FigureFont.EM * run.size();
        }
        return new MeasuredText(source, List.copyOf(runs), width);
    }

    private static double rise(int c) {
        return RAISED.indexOf(c) >= 0 ? 0.38 : LOWERED.indexOf(c) >= 0 ? -0.2 : 0;
    }

    private static int plain(int c) {
        int raised = RAISED.indexOf(c);
        int lowered = LOWERED.indexOf(c);
        return raised >= 0 ? RAISED_PLAIN.charAt(raised) : lowered >= 0 ? LOWERED_PLAIN.charAt(lowered) : c;
    }
}
