package brink.figure;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** Reads and changes the style of any kind of mark. A heat map has none. */
final class MarkStyles {
    private MarkStyles() {}

    static Optional<Style> of(Mark mark) {
        if (mark instanceof Line m) {
            return Optional.of(m.style());
        } else if (mark instanceof Polygon m) {
            return Optional.of(m.style());
        } else if (mark instanceof Band m) {
            return Optional.of(m.style());
        } else if (mark instanceof Markers m) {
            return Optional.of(m.style());
        } else if (mark instanceof ErrorBars m) {
            return Optional.of(m.style());
        } else if (mark instanceof Bars m) {
            return Optional.of(m.style());
        } else if (mark instanceof Arrows m) {
            return Optional.of(m.style());
        } else if (mark instanceof Rule m) {
            return Optional.of(m.style());
        } else if (mark instanceof Label m) {
            return Optional.of(m.style());
        } else if (mark instanceof Dots m) {
            return Optional.of(m.style());
        }
        return Optional.empty();
    }

    static Mark changed(Mark mark, UnaryOperator<Style> change) {
        if (mark instanceof Line m) {
            return new Line(m.x(), m.y(), change.apply(m.style()), m.stepped(), m.arrowed(), m.label());
        } else if (mark instanceof Polygon m) {
            return new Polygon(m.x(), m.y(), change.apply(m.style()));
        } else if (mark instanceof Band m) {
            return new Band(m.x(), m.low(), m.high(), change.apply(m.style()));
        } else if (mark instanceof Markers m) {
            return new Markers(m.x(), m.y(), change.apply(m.style()), m.shape(), m.fill(), m.size());
        } else if (mark instanceof ErrorBars m) {
            return new ErrorBars(m.at(), m.low(), m.high(), change.apply(m.style()), m.horizontal());
        } else if (mark instanceof Bars m) {
            return new Bars(m.at(), m.base(), m.value(), m.thickness(), change.apply(m.style()), m.horizontal());
        } else if (mark instanceof Arrows m) {
            return new Arrows(m.x(), m.y(), m.dx(), m.dy(), change.apply(m.style()));
        } else if (mark instanceof Rule m) {
            return new Rule(m.at(), m.horizontal(), change.apply(m.style()), m.label());
        } else if (mark instanceof Label m) {
            return new Label(m.x(), m.y(), m.text(), change.apply(m.style()), m.side());
        } else if (mark instanceof Dots m) {
            return new Dots(m.x(), m.y(), m.count(), change.apply(m.style()));
        }
        return mark;
    }
}
