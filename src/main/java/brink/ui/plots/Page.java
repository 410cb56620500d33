package brink.ui.plots;

import brink.figure.Figure;
import brink.figure.render.Frame;
import brink.model.Document;
import brink.view.Plot;
import brink.view.SettingGroup;
import brink.view.Summary;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everything that the window shows for one state of the workspace.
 *
 * @param settled whether every result that it asked for was in
 */
public record Page(
        Document document,
        Outline outline,
        Picture main,
        Optional<Picture> companion,
        Summary summary,
        boolean settled) {
    /** The warnings that the headline does not already give. */
    public List<String> unsaidWarnings() {
        return summary.warnings().stream()
                .filter(warning -> !summary.headline().contains(warning)
                        && !main.figure().message().contains(warning)
                        && !main.figure().notes().contains(warning))
                .toList();
    }

    /** The headline, unless the plot has nothing to show but the same words. */
    public String headline() {
        return main.figure().message().contains(summary.headline()) ? "" : summary.headline();
    }

    /** Whether the plot beside the main one has nothing to show but words that are already on the page. */
    public boolean companionRepeats() {
        return companion
                .map(picture -> picture.figure().message())
                .filter(message -> !message.isEmpty() && !message.endsWith("…"))
                .filter(message -> summary.headline().contains(message)
                        || main.figure().message().contains(message))
                .isPresent();
    }

    /** The notes that are nowhere else on the page. */
    public List<String> unsaidNotes() {
        String said = Stream.of(
                        Stream.of(summary.headline()),
                        summary.warnings().stream(),
                        summary.tables().stream()
                                .flatMap(table -> table.rows().stream())
                                .flatMap(List::stream),
                        Stream.concat(Stream.of(main), companion.stream())
                                .map(Picture::figure)
                                .flatMap(figure -> Stream.concat(Stream.of(figure.message()), figure.notes().stream())))
                .flatMap(texts -> texts)
                .collect(Collectors.joining(" "));
        return summary.quietNotes().stream()
                .filter(note -> !said.contains(note))
                .toList();
    }

    /** The choices on offer, and the ids of the views that do not apply to the model. */
    public record Outline(List<Plot> plots, List<Plot> companions, List<SettingGroup> settings, Set<String> unsuited) {}

    /** The space for a plot in logical pixels, and the screen's pixels for each of those. */
    public record Area(int width, int height, double scale) {
        int pixelWidth() {
            return (int) Math.ceil(width * scale);
        }

        int pixelHeight() {
            return (int) Math.ceil(height * scale);
        }
    }

    /**
     * One drawn plot.
     *
     * @param figure as the view made it, without any overlay
     * @param pixels premultiplied ARGB, valid only while the page is being shown
     * @param drawing counts the times that these pixels have been drawn into
     */
    public record Picture(Plot plot, Figure figure, Frame frame, Area area, int[] pixels, long drawing) {}
}
