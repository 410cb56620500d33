package brink.ui.files;

import brink.io.ModelFiles;
import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.catalog.Views;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** Opens and saves workspaces, asking before anything would be lost. */
public final class FileActions {
    private static final ButtonType SAVE = new ButtonType("Save", ButtonBar.ButtonData.YES);
    private static final ButtonType DISCARD = new ButtonType("Don't save", ButtonBar.ButtonData.NO);

    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;

    public FileActions(Window owner, Workspace workspace, StatusLine status) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
    }

    /** Goes on once unsaved changes are saved or given up. */
    public void afterConfirming(Runnable proceed) {
        if (!workspace.modifiedProperty().get()) {
            proceed.run();
            return;
        }
        Optional<ButtonType> answer = Dialogs.ask(
                owner,
                "Save your changes?",
                "This workspace has changes that are not saved.",
                SAVE,
                DISCARD,
                ButtonType.CANCEL);
        if (answer.equals(Optional.of(SAVE))) {
            save(proceed);
        } else if (answer.equals(Optional.of(DISCARD))) {
            proceed.run();
        }
    }

    public void chooseAndOpen() {
        choose("Open", false, "", new FileChooser.ExtensionFilter("All files", "*"))
                .ifPresent(this::open);
    }

    public void open(Path file) {
        status.run(
                "Opening " + file.getFileName(),
                ticket -> {
                    Document document = ModelFiles.open(file);
                    Views.check(document);
                    return document;
                },
                document -> afterConfirming(() -> workspace.open(Origin.file(file, true, document), document)),
                reason -> Dialogs.error(owner, "The file could not be opened", reason));
    }

    public void save(Runnable then) {
        workspace.origin().file().ifPresentOrElse(file -> saveTo(file, then), () -> saveAs(then));
    }

    public void saveAs(Runnable then) {
        choose("Save", true, stem() + ".toml", new FileChooser.ExtensionFilter("Brink model", "*.toml"))
                .ifPresent(file -> saveTo(file, then));
    }

    /** Writes the workspace to a model file, which Save then keeps to. */
    public void saveTo(Path file, Runnable then) {
        Document document = workspace.document();
        status.run(
                "Saving",
                ticket -> {
                    ModelFiles.save(document, file);
                    return Origin.file(file, true, document);
                },
                origin -> {
                    workspace.saved(origin);
                    status.say("Saved " + file);
                    then.run();
                },
                reason -> Dialogs.error(owner, "The file could not be saved", reason));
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
        return Optional.of(workspace.origin())
                .filter(origin -> !origin.isPreset() && !origin.name().isEmpty())
                .map(origin -> Path.of(origin.name()).getParent())
                .orElse(Path.of(System.getProperty("user.home")));
    }

    Optional<Path> choose(String title, boolean saving, String name, FileChooser.ExtensionFilter... filters) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialFileName(name);
        chooser.getExtensionFilters().addAll(filters);
        File folder = folder().toFile();
        chooser.setInitialDirectory(folder.isDirectory() ? folder : null);
        return Optional.ofNullable(saving ? chooser.showSaveDialog(owner) : chooser.showOpenDialog(owner))
                .map(File::toPath);
    }
}
