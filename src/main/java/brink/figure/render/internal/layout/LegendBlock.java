package brink.figure.render.internal.layout;

import brink.figure.Colour;
import brink.figure.Line;
import brink.figure.Theme;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Legend entries arranged in a block, outside the data area. */
record LegendBlock(List<Entry> entries, double size, double width, double height) {
    static final LegendBlock NONE = new LegendBlock(List.of(), 0, 0, 0);

    private static final double[] SIZES = {11, 10, 9};
    // In units of the type size.
    private static final double SAMPLE = 2;
    private static final double INDENT = SAMPLE + 0.5;
    private static final double GUTTER = 1.2;
    private static final double ROW = 1.4;

    /** An entry, measured from the corner of the block to the middle of its first line. */
    record Entry(LegendEntry key, List<String> lines, double x, double y) {}

    /** One column with long names wrapped, to stand beside the plot. */
    static LegendBlock column(List<LegendEntry> keys, double mostWidth) {
        return column(keys, mostWidth, SIZES[0]);
    }

    static LegendBlock column(List<LegendEntry> keys, double mostWidth, double size) {
        List<Entry> entries = new ArrayList<>();
        double width = 0;
        double height = 0;
        for (LegendEntry key : keys) {
            List<String> lines = TextWrapper.lines(key.name(), size, mostWidth - INDENT * size, 3);
            entries.add(new Entry(key, lines, 0, height + size * ROW / 2));
            width = Math.max(width, INDENT * size + TextWrapper.widest(lines, size));
            height += size * (1.55 + (lines.size() - 1) * PlacedText.LEADING);
        }
        return new LegendBlock(entries, size, width, height);
    }

    /**
     * A block to stand below the plot. Where room is short it gives up, in turn, large type, aligned columns, whole
     * names and, at last, entries.
     */
    static LegendBlock block(List<LegendEntry> keys, double width, double mostHeight) {
        return block(keys, width, mostHeight, SIZES);
    }

    /** The same in one of these sizes of type, the largest first. */
    static LegendBlock block(List<LegendEntry> keys, double width, double mostHeight, double... sizes) {
        double smallest = sizes[sizes.length - 1];
        if (keys.isEmpty()) {
            return NONE;
        }
        for (double size : sizes) {
            LegendBlock legend = aligned(keys, size, width, width);
            if (legend.height <= (size > smallest ? 0.7 : 1) * mostHeight) {
                return legend;
            }
        }
        double size = smallest;
        LegendBlock legend = flowing(keys, size, width);
        for (int columns = 2; legend.height > mostHeight && width / columns > 8 * size; columns++) {
            legend = aligned(keys, size, width, (width + GUTTER * size) / columns - GUTTER * size - 0.01);
        }
        if (legend.height <= mostHeight) {
            return legend;
        }
        int columns = Math.max(1, (int) (width / (9 * size)));
        int shown = columns * (int) (mostHeight / (ROW * size)) - 1;
        if (shown < 1 || shown >= keys.size()) {
            return shown < 1 ? NONE : legend;
        }
        List<LegendEntry> few = new ArrayList<>(keys.subList(0, shown));
        few.add(new LegendEntry(keys.size() - shown + " more", List.of(), false));
        return aligned(few, size, width, width / columns - GUTTER * size);
    }

    /** As few rows as fit, read down each column. */
    private static LegendBlock aligned(List<LegendEntry> keys, double size, double width, double widestEntry) {
        List<String> names = keys.stream()
                .map(key -> TextWrapper.shortened(key.name(), size, widestEntry - INDENT * size))
                .toList();
        for (int rows = 1; ; rows++) {
            double[] starts = new double[(keys.size() + rows - 1) / rows + 1];
            for (int column = 1; column < starts.length; column++) {
                List<String> inColumn = names.subList((column - 1) * rows, Math.min(names.size(), column * rows));
                starts[column] = starts[column - 1] + TextWrapper.widest(inColumn, size) + (INDENT + GUTTER) * size;
            }
            double used = starts[starts.length - 1] - GUTTER * size;
            if (used <= width || rows == keys.size()) {
                Entry[] entries = new Entry[keys.size()];
                for (int i = 0; i < entries.length; i++) {
                    entries[i] = new Entry(
                            keys.get(i), List.of(names.get(i)), starts[i / rows], (i % rows + 0.5) * ROW * size);
                }
                return new LegendBlock(Arrays.asList(entries), size, used, rows * ROW * size);
            }
        }
    }

    /** Entries run on like words. */
    private static LegendBlock flowing(List<LegendEntry> keys, double size, double width) {
        List<Entry> entries = new ArrayList<>();
        double x = 0;
        int row = 0;
        for (LegendEntry key : keys) {
            String name = TextWrapper.shortened(key.name(), size, width - INDENT * size);
            double needed = INDENT * size + MeasuredText.width(name, size);
            if (x > 0 && x + needed > width) {
                x = 0;
                row++;
            }
            entries.add(new Entry(key, List.of(name), x, (row + 0.5) * ROW * size));
            x += needed + GUTTER * size;
        }
        return new LegendBlock(entries, size, width, (row + 1) * ROW * size);
    }

    void paint(DrawingSurface surface, double left, double top, Theme theme, Set<Line> undashed) {
        if (entries.isEmpty()) {
            return;
        }
        surface.openGroup("legend", "");
        for (Entry entry : entries) {
            double x = left + entry.x();
            double y = top + entry.y();
            LayerColours palette = new LayerColours(theme, entry.key().stale());
            entry.key()
                    .paint(
                            surface,
                            PageBox.around(x + SAMPLE * size / 2, y, SAMPLE * size, 0.85 * size),
                            palette,
                            undashed);
            int ink = new LayerColours(theme, false).argb(palette.stale() ? Colour.MUTED : Colour.INK);
            for (int i = 0; i < entry.lines().size(); i++) {
                double middle = y + i * size * PlacedText.LEADING;
                surface.text(PlacedText.of(entry.lines().get(i), x + INDENT * size, middle, size, 0, ink));
            }
        }
        surface.closeGroup();
    }
}
