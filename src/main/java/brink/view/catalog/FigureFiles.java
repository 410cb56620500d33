package brink.view.catalog;

import brink.figure.Csv;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.Export;
import brink.figure.render.Format;
import brink.figure.render.PageSize;
import brink.io.AtomicFiles;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import java.nio.file.Path;
import java.util.Locale;

/** Writes figures to files, the same way for the window and the command line. */
public final class FigureFiles {
    private FigureFiles() {}

    /** Whether a file's name asks for the numbers. Throws if it asks for nothing that can be written. */
    public static boolean wantsNumbers(Path file) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            return true;
        }
        Format unused = Format.ofFile(file.toString());
        return false;
    }

    /** Writes PNG, SVG, PDF or CSV, as the name says. PNG and SVG carry the workspace. */
    public static void write(Path file, Figure figure, Document workspace, Theme theme, PageSize size) {
        AtomicFiles.write(
                file,
                wantsNumbers(file)
                        ? Csv.bytes(figure)
                        : Export.of(figure, theme, size)
                                .withWorkspace(TomlWriter.write(workspace))
                                .bytes(Format.ofFile(file.toString())));
    }
}
