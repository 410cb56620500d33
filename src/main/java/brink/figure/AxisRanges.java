package brink.figure;

/** Works out the ranges of a figure's axes. */
final class AxisRanges {
    private static final double PADDING = 0.04;
    private static final double LARGEST = 1e300;
    private static final double NARROWEST = 1e-12;

    private final Axis axis;
    private final boolean needsData;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    // The extent of marks that get no padding: heat maps, the feet of bars, the ends of a series.
    private double flushLow = Double.POSITIVE_INFINITY;
    private double flushHigh = Double.NEGATIVE_INFINITY;

    private AxisRanges(Axis axis) {
        this.axis = axis;
        needsData = !(usable(axis.min()) && usable(axis.max()));
    }

    static Window window(Figure figure) {
        AxisRanges x = new AxisRanges(figure.x());
        AxisRanges y = new AxisRanges(figure.y());
        for (Layer layer : figure.layers()) {
            if (layer.fitted() && (x.needsData || y.needsData)) {
                layer.marks().forEach(mark -> include(mark, x, y));
            }
        }
        double[] across = x.range();
        double[] up = y.range();
        return new Window(across[0], across[1], up[0], up[1]);
    }

    private static void include(Mark mark, AxisRanges x, AxisRanges y) {
        if (mark instanceof Line line) {
            x.add(line.x());
            y.add(line.y());
        } else if (mark instanceof Polygon polygon) {
            x.add(polygon.x());
            y.add(polygon.y());
        } else if (mark instanceof Band band) {
            x.add(band.x());
            y.add(band.low());
            y.add(band.high());
        } else if (mark instanceof Markers markers) {
            x.add(markers.x());
            y.add(markers.y());
        } else if (mark instanceof ErrorBars bars) {
            (bars.horizontal() ? y : x).add(bars.at());
            (bars.horizontal() ? x : y).add(bars.low());
            (bars.horizontal() ? x : y).add(bars.high());
        } else if (mark instanceof Bars bars) {
            AxisRanges along = bars.horizontal() ? x : y;
            along.add(bars.value());
            for (int i = 0; i < bars.at().length; i++) {
                along.addFlush(bars.base()[i]);
                (bars.horizontal() ? y : x)
                        .add(bars.at()[i] - bars.thickness() / 2, bars.at()[i] + bars.thickness() / 2);
            }
        } else if (mark instanceof Arrows arrows) {
            x.add(arrows.x());
            y.add(arrows.y());
        } else if (mark instanceof Rule rule) {
            (rule.horizontal() ? y : x).add(rule.at());
        } else if (mark instanceof Label label) {
            x.add(label.x());
            y.add(label.y());
        } else if (mark instanceof Dots dots) {
            for (int i = 0; i < dots.count(); i++) {
                x.add(dots.x()[i]);
                y.add(dots.y()[i]);
            }
        } else if (mark instanceof HeatMap map) {
            x.addFlush(map.edges(true, x.axis.logarithmic()));
            y.addFlush(map.edges(false, y.axis.logarithmic()));
        }
    }

    private boolean usable(double value) {
        return Double.isFinite(value) && (value > 0 || !axis.logarithmic());
    }

    private void add(double value) {
        if (usable(value)) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
    }

    private void add(double... values) {
        for (int i = 0; needsData && i < values.length; i++) {
            add(values[i]);
        }
    }

    private void addFlush(double... values) {
        for (double value : values) {
            if (usable(value)) {
                add(value);
                flushLow = Math.min(flushLow, value);
                flushHigh = Math.max(flushHigh, value);
            }
        }
    }

    private double[] range() {
        if (!axis.categories().isEmpty()) {
            addFlush(-0.6, axis.categories().size() - 0.4);
        }
        boolean fixedLow = usable(axis.min());
        boolean fixedHigh = usable(axis.max());
        boolean empty = low > high;
        double from = fixedLow ? forward(axis.min()) : empty ? 0 : forward(low);
        double to = fixedHigh ? forward(axis.max()) : empty ? from + 1 : forward(high);
        if (fixedLow && fixedHigh && from > to) {
            return new AxisRanges(axis.range(axis.max(), axis.min())).range();
        }
        double size = Math.max(Math.abs(from), Math.abs(to));
        if (!(to - from > Math.max(NARROWEST * (axis.logarithmic() ? Math.max(size, 1) : size), 1 / LARGEST))) {
            double centre = fixedHigh ? to : from;
            double room = axis.logarithmic() ? 1 : Math.abs(centre) < 1e10 / LARGEST ? 1 : Math.abs(centre) / 10;
            return new double[] {
                back(fixedLow && !fixedHigh ? centre : centre - room),
                back(fixedHigh && !fixedLow ? centre : centre + room)
            };
        }
        double padding = empty ? 0 : PADDING * (to - from);
        return new double[] {
            fixedLow ? limited(axis.min()) : !empty && flushLow <= low ? limited(low) : back(from - padding),
            fixedHigh ? limited(axis.max()) : !empty && flushHigh >= high ? limited(high) : back(to + padding)
        };
    }

    private double limited(double value) {
        return Math.max(axis.logarithmic() ? 1 / LARGEST : -LARGEST, Math.min(LARGEST, value));
    }

    private double forward(double value) {
        return axis.logarithmic() ? StrictMath.log10(limited(value)) : limited(value);
    }

    private double back(double position) {
        return axis.logarithmic() ? StrictMath.pow(10, Math.max(-305, Math.min(305, position))) : position;
    }
}
