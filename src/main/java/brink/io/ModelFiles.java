package brink.io;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.figure.render.Embedded;
import brink.io.foreign.Imported;
import brink.io.foreign.SystemSizeNeededException;
import brink.io.internal.matrix.MatrixFiles;
import brink.io.internal.matrix.MatrixSplit;
import brink.io.internal.table.TableFile;
import brink.io.ode.OdeReader;
import brink.io.sbml.SbmlReader;
import brink.io.sbml.SbmlWriter;
import brink.io.text.InputFiles;
import brink.io.text.Text;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Opens and saves workspaces: model files, SBML, XPPAUT files and exported figures. */
public final class ModelFiles {
    /** The extensions to offer in a dialog for opening. */
    public static final List<String> EXTENSIONS = List.of("toml", "xml", "sbml", "ode", "png", "svg");

    private static final int MAX_MEGABYTES = 64;

    /**
     * A workspace just read.
     *
     * @param notes what was assumed on the way, as sentences for the user
     * @param saveInPlace whether Save may write back to where it came from, which only a model file allows
     */
    public record Opened(Document document, List<String> notes, boolean saveInPlace) {}

    private ModelFiles() {}

    /** Opens a file, or else the preset of that name. */
    public static Document open(String fileOrPreset) {
        return read(fileOrPreset, OptionalDouble.empty()).document();
    }

    public static Document open(Path file) {
        return read(file, OptionalDouble.empty()).document();
    }

    /** Reads a file, or else the preset of that name. */
    public static Opened read(String fileOrPreset, OptionalDouble systemSize) {
        Path path = InputFiles.path(fileOrPreset);
        if (!Files.isRegularFile(path) && Presets.exists(fileOrPreset)) {
            return new Opened(Presets.load(fileOrPreset), unusedSize(systemSize), false);
        }
        if (!Files.exists(path)) {
            throw new InputException("There is no file or preset \"" + fileOrPreset + "\"."
                    + Suggestions.hintOrList(fileOrPreset, Presets.names()));
        }
        return read(path, systemSize);
    }

    /**
     * Reads a file of any kind that holds a model.
     *
     * @param systemSize how many individuals make one unit of an SBML model that is not in counts
     * @throws SystemSizeNeededException if that is needed and was not given
     */
    public static Opened read(Path file, OptionalDouble systemSize) {
        if (systemSize.isPresent() && !(systemSize.getAsDouble() > 0 && Double.isFinite(systemSize.getAsDouble()))) {
            throw new InputException("The system size must be above zero.");
        }
        return naming(file, () -> {
            byte[] bytes = InputFiles.read(file, MAX_MEGABYTES);
            if (FileKind.isPng(bytes)) {
                return new Opened(figure(bytes), unusedSize(systemSize), false);
            }
            if (TableFile.isWorkbook(bytes)) {
                Imported workbook = matrix(TableFile.of(bytes, List.of()), file);
                return new Opened(workbook.document(), workbook.notes(), false);
            }
            Text text = text(bytes);
            FileKind kind = FileKind.ofText(text.content(), String.valueOf(file.getFileName()));
            if (text.content().isBlank()) {
                throw new InputException("The file is empty.");
            }
            Imported imported = text.parse(content -> switch (kind) {
                case MODEL -> new Imported(TomlReader.read(content), List.of());
                case FIGURE -> new Imported(figure(bytes), List.of());
                case SBML -> SbmlReader.read(content, systemSize);
                case XPPAUT -> OdeReader.read(content, stem(file));
                case CENSUS -> matrix(TableFile.of(content), file);
            });
            List<String> notes = new ArrayList<>(text.notes());
            notes.addAll(imported.notes());
            notes.addAll(kind == FileKind.SBML ? List.of() : unusedSize(systemSize));
            return new Opened(imported.document(), List.copyOf(notes), kind == FileKind.MODEL);
        });
    }

    /** What a file holds, so that a dropped census table can be told from a model. */
    public static FileKind kindOf(Path file) {
        return naming(file, () -> {
            byte[] bytes = InputFiles.read(file, MAX_MEGABYTES);
            if (TableFile.isWorkbook(bytes)) {
                return FileKind.CENSUS;
            }
            return FileKind.isPng(bytes)
                    ? FileKind.FIGURE
                    : FileKind.ofText(text(bytes).content(), String.valueOf(file.getFileName()));
        });
    }

    /** Writes a model file, and returns the document with that text as its source. */
    public static Document save(Document document, Path file) {
        String text = TomlWriter.write(document);
        AtomicFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
        return new Document(document.model(), document.settings(), text);
    }

    /** Writes a model file or SBML, as the extension says, and returns what other programs will not see of it. */
    public static List<String> convert(Document document, Path file) {
        switch (FileKind.extension(file)) {
            case "toml" -> {
                save(document, file);
                return List.of();
            }
            case "xml", "sbml" -> {
                AtomicFiles.write(file, SbmlWriter.write(document).getBytes(StandardCharsets.UTF_8));
                return SbmlWriter.caveats(document.model());
            }
            default -> throw new InputException("The name must end in .toml, or in .xml or .sbml for SBML.");
        }
    }

    /** Two things that Brink writes cannot be opened again, and are told from damaged files. */
    private static Text text(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 32), StandardCharsets.ISO_8859_1);
        if (start.startsWith("%PDF")) {
            throw new InputException("A PDF carries no model. A figure exported as PNG or SVG does.");
        }
        if (start.matches("(?is)\\s*<!doctype html.*")) {
            throw new InputException(
                    "This is a web page. If it is a Brink report, a link at its foot saves the model file.");
        }
        return Text.decode(bytes);
    }

    private static Imported matrix(TableFile cells, Path file) {
        if (!MatrixFiles.isMeantAsMatrix(cells)) {
            throw new InputException(
                    "This is not a model file, SBML, an XPPAUT file, an exported figure or a stage matrix."
                            + " If it is a census table, open a model first and then add the table to it.");
        }
        MatrixSplit split = MatrixSplit.of(MatrixFiles.read(cells, stem(file)));
        return new Imported(split.document(), split.allNotes());
    }

    private static Document figure(byte[] bytes) {
        return TomlReader.read(Embedded.read(bytes, "The picture"));
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    private static List<String> unusedSize(OptionalDouble systemSize) {
        return systemSize.isPresent()
                ? List.of("The system size given was not used: it applies to SBML models only.")
                : List.of();
    }

    private static <T> T naming(Path file, Supplier<T> read) {
        try {
            return read.get();
        } catch (SystemSizeNeededException e) {
            throw e;
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }
}
