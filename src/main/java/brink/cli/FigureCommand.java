package brink.cli;

import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.PageSize;
import brink.model.Document;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.catalog.FigureFiles;
import brink.view.catalog.Views;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code brink figure}. */
@Command(
        name = "figure",
        description = "Draw any plot of the window into a PNG, SVG or PDF file, or write its numbers.")
final class FigureCommand extends ModelCommand {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A .png, .svg, .pdf or .csv file.")
    private Path out = Path.of("");

    @Option(
            names = "--view",
            paramLabel = "PLOT",
            description = "phase, stability, xi, ...; a wrong name lists them all (default: what the file has open).")
    private @Nullable String view;

    @Option(
            names = "--width",
            paramLabel = "SIZE",
            description =
                    "Pixels, a length such as 85mm, both sides as in 85x70mm, or a journal column such as single.")
    private String width = "140x120mm";

    @Option(names = "--dpi", paramLabel = "N", description = "Resolution of a PNG (default: 300; 96 with pixels).")
    private @Nullable Double dpi;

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
        PageSize size = flag("--width", () -> dpi == null ? PageSize.parse(width) : PageSize.parse(width, dpi));
        Document document = options.applyTo(opened);
        Document workspace = view == null ? document : Views.show(document, view);
        Plot plot = Views.mainPlot(workspace);
        Figure figure = plot.figure(Scene.blocking(workspace, progress));
        if (figure.isMessage()) {
            throw new NotApplicableException(figure.message());
        }
        FigureFiles.write(out, figure, workspace, dark ? Theme.DARK : Theme.LIGHT, size);
        JsonBuilder json = new JsonBuilder()
                .put("file", out.toString())
                .put("view", plot.id())
                .put("notes", figure.notes());
        return CommandAnswer.of(json, "Wrote " + out + ".").withNotes(figure.notes());
    }
}
