package brink.ui.files;

import brink.io.Home;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** The system's file dialogs, opened where the user would look first. */
public final class Choosers {
    private final Window owner;
    private final Workspace workspace;

    public Choosers(Window owner, Workspace workspace) {
        this.owner = owner;
        this.workspace = workspace;
    }

    public Optional<Path> toOpen(String title, String kind, List<String> extensions) {
        FileChooser chooser = chooser(title, kind, extensions);
        chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("All files", "*"));
        return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
    }

    /** Adds the extension to a name that has none, unless that would replace a file unasked. */
    Optional<Path> toSave(String title, String stem, String extension) {
        FileChooser chooser = chooser(title, extension.toUpperCase(Locale.ROOT), List.of(extension));
        chooser.setInitialFileName(stem + "." + extension);
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(file -> {
            File extended = new File(file + "." + extension);
            return (file.getName().contains(".") || extended.exists() ? file : extended).toPath();
        });
    }

    /** A file name, without extension, that suits the model. */
    String stem() {
        String stem = workspace
                .document()
                .model()
                .name()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}0-9]+", "-")
                .replaceAll("^-|-$", "");
        return stem.isEmpty() ? "model" : stem;
    }

    /** Where new files go: beside the open one, or else in the user's home. */
    Path folder() {
        Origin origin = workspace.origin();
        Path beside = origin.isPreset() ? null : Path.of(origin.name()).getParent();
        return beside == null ? Home.userFolder() : beside;
    }

    private FileChooser chooser(String title, String kind, List<String> extensions) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.getExtensionFilters()
                .add(new FileChooser.ExtensionFilter(
                        kind, extensions.stream().map(end -> "*." + end).toList()));
        File folder = folder().toFile();
        chooser.setInitialDirectory(folder.isDirectory() ? folder : null);
        return chooser;
    }
}
