package brink.ui.matrix;

import brink.io.internal.matrix.MatrixFiles;
import brink.io.internal.matrix.MatrixSet;
import brink.io.internal.matrix.MatrixSplit;
import brink.io.internal.table.TableFile;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.input.Clipboard;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/**
 * Reads matrices from files or the clipboard, and hands them on once the user has seen how they are split.
 *
 * @param action the words on the button that accepts them
 */
public record MatrixSources(Window owner, String action, Consumer<MatrixSplit> accept) {

    public void choose() {
        FileChooser chooser = new FileChooser();
        chooser.setTitle("Open a stage matrix, or one for each kind of year");
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                "Tables",
                                TableFile.EXTENSIONS.stream()
                                        .map(end -> "*." + end)
                                        .toList()),
                        new FileChooser.ExtensionFilter("All files", "*"));
        List<File> files = chooser.showOpenMultipleDialog(owner);
        if (files != null && !files.isEmpty()) {
            open(files.stream().map(File::toPath).toList());
        }
    }

    public void open(List<Path> files) {
        read(() -> MatrixFiles.read(files.stream().sorted().toList()));
    }

    public void paste() {
        String text = Clipboard.getSystemClipboard().getString();
        if (text == null || text.isBlank()) {
            Dialogs.inform(owner, "The clipboard holds no matrix", "Copy its cells from a spreadsheet first.");
        } else {
            read(() -> MatrixFiles.read(text));
        }
    }

    private void read(Supplier<MatrixSet> source) {
        Errand.run(
                source,
                set -> new MatrixSplitDialog(owner, set, action, accept).show(),
                reason -> Dialogs.error(owner, "The matrix could not be read", reason));
    }
}
