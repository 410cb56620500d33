package brink.cli;

import brink.analysis.Results;
import brink.base.Progress;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.figure.FigureSheet;
import brink.figure.Layer;
import brink.figure.render.PageSize;
import brink.model.Document;
import brink.view.catalog.FigureFiles;
import brink.view.catalog.Views;
import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.EditableLayer;
import brink.view.internal.figure.FigureKeys;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.SavedFigure;
import brink.view.internal.figure.StyleFlags;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code brink figure}. */
@Command(name = "figure", description = "Draw plots of the window into a PNG, SVG or PDF file, or write their numbers.")
final class FigureCommand extends ModelCommand {
    private static final String USUAL_SIZE = "140x120mm";

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A .png, .svg, .pdf or .csv file.")
    private Path out = Path.of("");

    @Option(
            names = "--view",
            paramLabel = "PLOT",
            description =
                    "phase, stability, xi, ...; a wrong name lists them all. Up to six, as in phase,risk, make panels"
                            + " (default: the file's figure, or else what it has open).")
    private @Nullable String view;

    @Option(
            names = "--width",
            paramLabel = "SIZE",
            description =
                    "Pixels, a length such as 85mm, both sides as in 85x70mm, or a journal column such as single.")
    private @Nullable String width;

    @Option(names = "--dpi", paramLabel = "N", description = "Resolution of a PNG (default: 300; 96 with pixels).")
    private @Nullable Double dpi;

    @Option(
            names = "--style",
            paramLabel = "PLOT.KEY=VALUE",
            description =
                    "Edit a panel, named by its plot or its letter. Repeatable. Keys: title, x_title, x_range, x_log (and"
                            + " y_...), legend, remarks, scenario; LAYER.name, .colour, .line, .width, .visible; note1.text,"
                            + " .at, .arrow. For the page: figure.columns, .letters, .legend, .type_size.")
    private List<String> styles = new ArrayList<>();

    @Option(names = "--plain", description = "Start without the figure and the edits that the file holds.")
    private boolean plain;

    @Mixin
    private ViewOptions options = new ViewOptions();

    @Option(names = "--dark", description = "Draw light on dark.")
    private boolean dark;

    @Override
    boolean speaksOfLoss() {
        return true;
    }

    @Override
    boolean carriesWorkspace() {
        return true;
    }

    @Override
    CommandAnswer answer(Document opened, Progress progress) {
        flag("--out", () -> FigureFiles.wantsNumbers(out));
        SavedFigure figure = chosen(options.applyTo(plain ? FigureKeys.cleared(opened) : opened));
        for (String text : styles) {
            SavedFigure before = figure;
            figure = flag(
                    "--style " + text,
                    () -> StyleFlags.applied(before, panels(before, text), assignment(text)[0], assignment(text)[1]));
        }
        PageSize size = size(figure);
        DrawnFigure drawn = DrawnFigure.of(figure, Results.blocking(progress)).complete();
        styles.forEach(text -> requireLayer(drawn, text));
        drawn.write(out, size, dark);

        JsonBuilder json = new JsonBuilder()
                .put("file", out.toString())
                .put("view", String.join(",", figure.plots()))
                .put("notes", drawn.remarks())
                .put(
                        "panels",
                        IntStream.range(0, figure.plots().size())
                                .mapToObj(p -> describe(drawn, p))
                                .toList());
        return CommandAnswer.of(json, "Wrote " + out + ".")
                .withNotes(Stream.of(
                                drawn.remarks().stream(),
                                drawn.idleEdits().stream(),
                                FigurePage.crowding(drawn.export(size, dark)).stream())
                        .flatMap(notes -> notes)
                        .toList());
    }

    private SavedFigure chosen(Document document) {
        String names = view;
        if (names == null) {
            return SavedFigure.in(document)
                    .orElseGet(() ->
                            SavedFigure.alone(document, Views.mainPlot(document).id()));
        }
        List<String> given = flag("--view", () -> SavedFigure.parsePlots(names));
        List<String> plots =
                given.stream().map(name -> DrawnFigure.plotId(document, name)).toList();
        return SavedFigure.alone(Views.show(document, given.get(0)), plots.get(0))
                .withPlots(plots);
    }

    private PageSize size(SavedFigure figure) {
        String typed = width;
        Optional<Double> resolution = Optional.ofNullable(dpi);
        return flag("--width", () -> {
            if (typed != null) {
                return FigurePage.parse(figure, typed, resolution);
            }
            PageSize saved = FigurePage.size(figure, PageSize.parse(USUAL_SIZE));
            return resolution.map(saved::withDpi).orElse(saved);
        });
    }

    private static List<Integer> panels(SavedFigure figure, String style) {
        return StyleFlags.panels(
                figure,
                assignment(style)[0],
                name -> Views.ALL.stream().anyMatch(view -> view.id().equals(name))
                        ? DrawnFigure.plotId(figure.document(), name)
                        : name);
    }

    /** Of several panels that show one plot, it is enough that one has the layer. */
    private static void requireLayer(DrawnFigure drawn, String style) {
        List<Integer> panels = panels(drawn.saved(), style);
        List<Layer> layers = panels.stream()
                .flatMap(p -> drawn.plain().get(p).layers().stream())
                .toList();
        panels.stream()
                .findFirst()
                .ifPresent(p -> flag("--style " + style, () -> {
                    StyleFlags.requireLayer(
                            drawn.plain().get(p).withLayers(layers),
                            drawn.saved().plots().get(p),
                            assignment(style)[0]);
                    return style;
                }));
    }

    private static JsonBuilder describe(DrawnFigure drawn, int panel) {
        return new JsonBuilder()
                .put("letter", FigureSheet.Letters.LOWER.of(panel))
                .put("view", drawn.saved().plots().get(panel))
                .put(
                        "scenario",
                        DrawnFigure.scenario(drawn.saved(), drawn.saved().panel(panel)))
                .put(
                        "layers",
                        EditableLayer.of(drawn.plain().get(panel)).stream()
                                .map(layer ->
                                        new JsonBuilder().put("id", layer.id()).put("name", layer.name()))
                                .toList());
    }
}
