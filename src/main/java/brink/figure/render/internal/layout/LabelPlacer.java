package brink.figure.render.internal.layout;

import brink.figure.Label;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.HeatPicture;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PagePolyline;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.ArrayList;
import java.util.List;

/** Finds room for text inside the data area, first come first served, and keeps it to be painted last. */
final class LabelPlacer {
    private static final double SIZE = 11;
    private static final double LINE_SIZE = 11;
    private static final double GAP = 8;
    private static final int MOST_OBSTACLES = 50;
    private static final double[] SHARES = {0.5, 0.38, 0.62, 0.26, 0.74, 0.44, 0.56, 0.32, 0.68, 0.16, 0.84};
    private static final int[][] DIRECTIONS = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};

    private final DataArea plane;
    private final PageBox room;
    private final List<PageBox> taken = new ArrayList<>();
    private final List<HeatPicture> backdrops = new ArrayList<>();
    private final List<PlacedText> captions = new ArrayList<>();

    LabelPlacer(DataArea plane) {
        this.plane = plane;
        room = plane.box().grown(-3);
    }

    List<PlacedText> captions() {
        return captions;
    }

    void addBackdrop(HeatPicture picture) {
        backdrops.add(picture);
    }

    /** Keeps text off markers, unless there are so many that they form a scatter. */
    void avoid(Markers markers) {
        for (int i = 0; markers.x().length <= MOST_OBSTACLES && i < markers.x().length; i++) {
            double x = plane.x().page(markers.x()[i]);
            double y = plane.y().page(markers.y()[i]);
            taken.add(PageBox.around(x, y, markers.size(), markers.size()));
        }
    }

    void place(Label label, LayerColours palette) {
        double x = plane.x().page(label.x());
        double y = plane.y().page(label.y());
        if (!plane.shows(x, y) || label.text().isBlank()) {
            return;
        }
        List<String> lines = TextWrapper.lines(label.text(), SIZE, room.width(), 6);
        double width = TextWrapper.widest(lines, SIZE);
        double height = lines.size() * SIZE * PlacedText.LEADING;
        List<int[]> directions = new ArrayList<>(List.of(DIRECTIONS));
        directions.add(
                0,
                switch (label.side()) {
                    case CENTRE -> new int[2];
                    case RIGHT -> DIRECTIONS[0];
                    case ABOVE -> DIRECTIONS[1];
                    case LEFT -> DIRECTIONS[2];
                    case BELOW -> DIRECTIONS[3];
                });
        for (double gap = GAP; gap <= 3 * GAP; gap += GAP) {
            for (int[] direction : directions) {
                PageBox box = inside(
                        x + direction[0] * (width / 2 + gap), y + direction[1] * (height / 2 + gap - 2), width, height);
                if (claim(box)) {
                    for (int i = 0; i < lines.size(); i++) {
                        double middle = box.top() + (i + 0.5) * SIZE * PlacedText.LEADING;
                        captions.add(caption(lines.get(i), box.centreX(), middle, SIZE, label.style(), palette));
                    }
                    return;
                }
            }
        }
    }

    /** Writes a rule's label along it, near its far end. */
    void place(Rule rule, double position, LayerColours palette) {
        double length = rule.horizontal() ? room.width() : room.height();
        String text = TextWrapper.shortened(rule.label(), LINE_SIZE, length - 6);
        double width = MeasuredText.width(text, LINE_SIZE);
        for (double back = width / 2 + 3; back <= length - width / 2; back += 12) {
            for (double aside : new double[] {-GAP, GAP}) {
                PlacedText caption = rule.horizontal()
                        ? caption(text, room.right() - back, position + aside, LINE_SIZE, rule.style(), palette)
                        : caption(text, position - aside, room.top() + back, LINE_SIZE, rule.style(), palette)
                                .turned(-Math.PI / 2);
                if (claim(caption.bounds())) {
                    captions.add(caption);
                    return;
                }
            }
        }
    }

    /** Writes a line's label in a gap on one of its pieces, if there is room, and returns what is left to stroke. */
    List<PagePolyline> place(Line line, PagePolyline piece, LayerColours palette) {
        String text = TextWrapper.shortened(line.label(), LINE_SIZE, room.width());
        double reach = MeasuredText.width(text, LINE_SIZE) / 2 + 3;
        double length = piece.length();
        // The gap says whose label it is, and ink can be read over a cloud of dots where a colour cannot.
        Style lettering = backdrops.isEmpty() ? Style.INK : line.style();
        // The first round takes only places where the text is nearly level.
        for (int i = 0; length > 5 * reach && i < 2 * SHARES.length; i++) {
            double distance = SHARES[i % SHARES.length] * length;
            PagePolyline.Spot before = piece.at(distance - reach / 2, reach / 2);
            PagePolyline.Spot after = piece.at(Math.min(length, distance + reach / 2), reach / 2);
            PagePolyline.Spot spot = piece.at(distance, reach);
            PlacedText caption = caption(text, spot.x(), spot.y(), LINE_SIZE, lettering, palette)
                    .turned(Math.atan(Math.tan(spot.angle())));
            boolean straight = Math.cos(after.angle() - before.angle()) > 0.8;
            boolean level = i >= SHARES.length || Math.abs(caption.angle()) < 0.7;
            if (straight && level && claim(caption.bounds())) {
                captions.add(caption);
                return List.of(piece.between(0, distance - reach), piece.between(distance + reach, length));
            }
        }
        return List.of(piece);
    }

    /** The halo takes the colour of what lies beneath, so it hides lines without showing itself. */
    private PlacedText caption(String text, double x, double y, double size, Style style, LayerColours palette) {
        int backdrop = palette.paper();
        for (HeatPicture picture : backdrops) {
            backdrop = LayerColours.over(picture.colourAt(x, y), backdrop);
        }
        return PlacedText.of(text, x, y, size, 0.5, palette.text(style, backdrop))
                .withHalo(LayerColours.withOpacity(backdrop, 0.95 * palette.strength()));
    }

    private PageBox inside(double x, double y, double width, double height) {
        return PageBox.around(
                Math.max(room.left() + width / 2, Math.min(room.right() - width / 2, x)),
                Math.max(room.top() + height / 2, Math.min(room.bottom() - height / 2, y)),
                width,
                height);
    }

    private boolean claim(PageBox box) {
        if (!room.grown(1).contains(box) || taken.stream().anyMatch(box::overlaps)) {
            return false;
        }
        taken.add(box.grown(1.5));
        return true;
    }
}
