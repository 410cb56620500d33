package brink.view.stages;

import brink.analysis.stages.StageDemography;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Polygon;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stages in a row, one unit apart, as in Caswell's life-cycle graphs. Births arch over them, growth to the next stage
 * runs straight, and other survival passes beneath. The y axis points down.
 */
final class LifeCycleDiagram {
    private static final double HALF_WIDTH = 0.3;
    private static final double HALF_HEIGHT = 0.2;
    private static final double LANE = 0.06;
    private static final double LEAST_WIDTH = 4;
    private static final int POINTS = 48;
    private static final int MOST_NAMED = 10;
    private static final int MOST_NUMBERS = 60;
    private static final int MOST_ARROWS = 400;

    private final StageDemography demography;
    private final List<String> names;
    private final int size;
    private final double greatest;
    private final double head;
    private final List<Mark> numbers = new ArrayList<>();
    private boolean numbered;
    private double top = -HALF_HEIGHT;
    private double bottom = HALF_HEIGHT;

    LifeCycleDiagram(StageDemography demography, List<String> names) {
        this.demography = demography;
        this.names = names;
        size = names.size();
        greatest = Arrays.stream(demography.growth().elasticities())
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElseThrow();
        head = Math.min(0.16, 0.04 + 0.009 * Math.max(LEAST_WIDTH, size));
    }

    Figure figure() {
        long arrows = IntStream.range(0, size * size)
                .filter(k -> demography.entry(k / size, k % size) > 0)
                .count();
        if (arrows > MOST_ARROWS) {
            return Figure.message(
                    "Life cycle",
                    "The matrix has " + arrows
                            + " entries, too many to draw as arrows. The elasticities show them as a map.");
        }
        numbered = size <= 2 * MOST_NAMED && arrows <= MOST_NUMBERS;
        List<Mark> survival = arrows(demography.survival(), false);
        List<Mark> births = arrows(demography.births(), true);
        double margin = Math.max(0.45, (LEAST_WIDTH - size + 1) / 2);
        double room = Math.max(Math.max(0.24, 0.04 * size), 0.06 * size - (bottom - top) / 2);
        return Figure.of(
                        "Life cycle",
                        Axis.blank("Across", -margin, size - 1 + margin),
                        Axis.blank("Down", top - room, bottom + room))
                .withEqualAspect()
                .with(Layer.of("", stages()))
                .with(keyed("Survival", survival))
                .with(keyed("Births", births))
                .with(Layer.of("", numbered ? numbers : List.<Mark>of()).withId("numbers"))
                .withNote(((demography.growth().hasElasticities()
                                        ? "The thicker an arrow, the more λ depends on it. "
                                        : "")
                                + (size > MOST_NAMED ? "The stages are numbered in order. " : "")
                                + StagePlots.basis(demography))
                        .strip());
    }

    /** The legend takes its sample from a plain line, and not from whichever arrow comes first. */
    private static List<Layer> keyed(String name, List<Mark> marks) {
        if (marks.isEmpty() || !(marks.get(0) instanceof Line first)) {
            return List.of();
        }
        return List.of(
                Layer.of(
                        name,
                        Line.segment(Double.NaN, 0, Double.NaN, 0, first.style().withWidth(2))),
                Layer.of("", marks));
    }

    private List<Mark> stages() {
        List<Mark> marks = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int stage = i;
            double[][] outline = IntStream.rangeClosed(0, POINTS)
                    .mapToObj(k -> rim(stage, 360.0 * k / POINTS))
                    .toArray(double[][]::new);
            marks.add(Polygon.through(outline, LayerStyles.STAGES));
            marks.add(Line.through(outline, LayerStyles.STAGE_RIMS));
            marks.add(Label.at(i, 0, size > MOST_NAMED ? String.valueOf(i + 1) : fitted(i)));
        }
        return marks;
    }

    /** The label on up to two lines, or else the name, cut to fit. */
    private String fitted(int stage) {
        int most = Math.max(7, 68 / Math.max(4, size));
        String text = names.get(stage);
        int cut = text.lastIndexOf(' ', most);
        if (text.length() > Math.min(most, 10) && cut > 0 && text.length() - cut - 1 <= most) {
            return text.substring(0, cut) + "\n" + text.substring(cut + 1);
        }
        text = text.length() <= most ? text : demography.stages().get(stage);
        return text.length() <= most ? text : text.substring(0, most - 3) + "…" + text.substring(text.length() - 2);
    }

    private List<Mark> arrows(double[][] entries, boolean births) {
        List<Mark> marks = new ArrayList<>();
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                if (entries[to][from] > 0) {
                    double share = demography.growth().elasticities()[to][from]
                            * entries[to][from]
                            / demography.entry(to, from)
                            / greatest;
                    double weight = Double.isNaN(share) ? 0.2 : share;
                    Style style = (births ? LayerStyles.BIRTHS : LayerStyles.SURVIVAL).withWidth(0.9 + 3.3 * weight);
                    double[][] path = path(from, to, births);
                    boolean crossed = numbered && side(from, to, births) == Label.Side.CENTRE;
                    double gap = crossed
                            ? (0.004 + 0.0048 * text(entries[to][from]).length()) * Math.max(LEAST_WIDTH + 1, size)
                            : 0;
                    addArrow(marks, path, style, head * (1 + 0.5 * weight), gap);
                    addNumber(path[POINTS / 2], entries[to][from], style, side(from, to, births));
                }
            }
        }
        return marks;
    }

    /** A number stands on its arch, where it cannot be taken for that of the next. */
    private Label.Side side(int from, int to, boolean births) {
        if (to != from && (births || Math.abs(to - from) > 1)) {
            return Label.Side.CENTRE;
        }
        return births || (to > from && size <= MOST_NAMED) ? Label.Side.ABOVE : Label.Side.BELOW;
    }

    private double[][] path(int from, int to, boolean births) {
        int span = Math.abs(to - from);
        int side = births ? -1 : 1;
        int way = Integer.signum(to - from);
        if (span == 0) {
            double reach = side * (HALF_HEIGHT + 0.3);
            return curve(
                    rim(from, side * 108),
                    new double[] {from - 0.26, reach},
                    new double[] {from + 0.26, reach},
                    rim(from, side * 72));
        }
        if (span == 1 && !births) {
            boolean both = demography.survival()[from][to] > 0;
            double turn = both ? -way * Math.toDegrees(Math.asin(LANE / HALF_HEIGHT)) : 0;
            double[] start = rim(from, way > 0 ? turn : 180 - turn);
            double[] end = rim(to, way > 0 ? 180 - turn : turn);
            return curve(start, start, end, end);
        }
        // Longer arches leave and land more steeply, so that those of one stage nest and keep their own heads.
        double steep = (span - 1.0) / Math.max(1, size - 2);
        double angle = births ? 42 + 46 * steep : 34 + 24 * steep + 5 * way;
        // Only the spans that occur take a level, which keeps the diagram flat.
        double[][] kind = births ? demography.births() : demography.survival();
        long level = IntStream.range(births ? 1 : 2, span)
                .filter(shorter ->
                        IntStream.range(shorter, size).anyMatch(i -> kind[i][i - shorter] + kind[i - shorter][i] > 0))
                .count();
        double step = Math.max(0.2, Math.min(0.032 * size, 2.5 / Math.sqrt(size)));
        boolean opposed = kind[from][to] > 0 && way > 0;
        double height =
                (births ? Math.max(0.5, 0.25 * Math.sqrt(span * Math.max(1, size / 5.0))) : Math.max(0.92, 0.08 * size))
                        + step * (level + (opposed ? 0.8 : 0));
        double[] start = rim(from, side * (way > 0 ? angle : 180 - angle));
        double[] end = rim(to, side * (way > 0 ? 180 - angle : angle));
        double pull = start[1] + (side * height - start[1]) / 0.75;
        double inward = (end[0] - start[0]) * 0.2;
        return curve(start, new double[] {start[0] + inward, pull}, new double[] {end[0] - inward, pull}, end);
    }

    private void addArrow(List<Mark> marks, double[][] path, Style style, double length, double gap) {
        double[] tip = path[POINTS];
        int last = POINTS - 1;
        while (last > 1 && Math.hypot(tip[0] - path[last][0], tip[1] - path[last][1]) < length) {
            last--;
        }
        double scale = length / Math.hypot(tip[0] - path[last][0], tip[1] - path[last][1]);
        double dx = (tip[0] - path[last][0]) * scale;
        double dy = (tip[1] - path[last][1]) * scale;
        // The shaft stops inside the head, so that a thick one does not blunt it.
        double[][] shaft = Arrays.copyOf(path, last + 2);
        shaft[last + 1] = new double[] {tip[0] - 0.8 * dx, tip[1] - 0.8 * dy};
        for (int k = 0; k <= last; k++) {
            if (Math.abs(path[k][0] - path[POINTS / 2][0]) < gap
                    && Math.abs(path[k][1] - path[POINTS / 2][1]) < gap / 2) {
                shaft[k] = new double[] {Double.NaN, Double.NaN};
            }
        }
        marks.add(Line.through(shaft, style));
        marks.add(Polygon.through(
                new double[][] {
                    tip,
                    {tip[0] - dx - 0.38 * dy, tip[1] - dy + 0.38 * dx},
                    {tip[0] - dx + 0.38 * dy, tip[1] - dy - 0.38 * dx}
                },
                style));
    }

    private void addNumber(double[] at, double value, Style style, Label.Side side) {
        top = Math.min(top, at[1]);
        bottom = Math.max(bottom, at[1]);
        numbers.add(Label.beside(at[0], at[1], text(value)).withStyle(style).withSide(side));
    }

    private static String text(double value) {
        return Numbers.significant(value, value < 0.01 ? 2 : 3);
    }

    private static double[] rim(int stage, double degrees) {
        double angle = Math.toRadians(degrees);
        return new double[] {stage + HALF_WIDTH * Math.cos(angle), HALF_HEIGHT * Math.sin(angle)};
    }

    /** A cubic Bézier curve. */
    private static double[][] curve(double[] a, double[] b, double[] c, double[] d) {
        double[][] points = new double[POINTS + 1][2];
        for (int k = 0; k <= POINTS; k++) {
            double t = (double) k / POINTS;
            double s = 1 - t;
            Arrays.setAll(points[k], i -> s * s * s * a[i] + 3 * s * t * (s * b[i] + t * c[i]) + t * t * t * d[i]);
        }
        return points;
    }
}
