package brink.ui.files;

import brink.base.InputException;
import brink.io.FileKind;
import brink.io.ModelFiles;
import brink.io.RecentFiles;
import brink.io.foreign.SystemSizeNeededException;
import brink.io.internal.DiskCopy;
import brink.io.internal.matrix.MatrixFiles;
import brink.io.internal.table.TableFile;
import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import brink.ui.matrix.MatrixSources;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.Setting;
import brink.view.catalog.Views;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TextInputDialog;
import javafx.scene.input.Clipboard;
import javafx.stage.Window;

/** Opens and saves workspaces, asking before anything would be lost. */
public final class FileActions {
    private static final ButtonType SAVE = new ButtonType("Save", ButtonBar.ButtonData.YES);
    private static final ButtonType DISCARD = new ButtonType("Don't save", ButtonBar.ButtonData.NO);
    private static final ButtonType ELSEWHERE = new ButtonType("Save elsewhere…", ButtonBar.ButtonData.YES);
    private static final ButtonType REPLACE = new ButtonType("Replace them", ButtonBar.ButtonData.NO);

    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;
    private final Choosers choosers;
    private final CensusActions census;
    private final CountActions counts;
    private final RecentFiles recentFiles;
    private final ReadOnlyObjectWrapper<List<Path>> recent = new ReadOnlyObjectWrapper<>(List.of());
    /** How many saves are under way. */
    private int saves;

    public FileActions(Window owner, Workspace workspace, StatusLine status, RecentFiles recentFiles) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
        this.recentFiles = recentFiles;
        choosers = new Choosers(owner, workspace);
        census = new CensusActions(owner, workspace, status, choosers);
        counts = new CountActions(owner, workspace, status, this::beforeReplacing);
        new FileFollower(owner, workspace, status).start(() -> saves > 0);
        Errand.run(recentFiles::list, recent::set, status::say);
    }

    public Choosers choosers() {
        return choosers;
    }

    public CensusActions census() {
        return census;
    }

    public ReadOnlyObjectProperty<List<Path>> recentProperty() {
        return recent.getReadOnlyProperty();
    }

    /** Goes on once unsaved changes are saved or given up. */
    public void afterConfirming(Runnable proceed) {
        if (!workspace.modifiedProperty().get()) {
            proceed.run();
            return;
        }
        ButtonType answer = Dialogs.ask(
                        owner,
                        "Save your changes?",
                        "This workspace has changes that are not saved.",
                        SAVE,
                        DISCARD,
                        ButtonType.CANCEL)
                .orElse(ButtonType.CANCEL);
        if (answer.equals(SAVE)) {
            save(proceed);
        } else if (answer.equals(DISCARD)) {
            proceed.run();
        }
    }

    /** The same, except that a preset whose sliders were merely moved is let go: Undo brings it back. */
    public void beforeReplacing(Runnable proceed) {
        Origin origin = workspace.origin();
        Document document = workspace.document();
        if (origin.isPreset()
                && origin.saved().model().equations().equals(document.model().equations())
                && origin.saved().source().equals(document.source())
                && origin.saved()
                        .model()
                        .definition()
                        .header()
                        .equals(document.model().definition().header())
                && origin.saved()
                        .model()
                        .definition()
                        .scenarios()
                        .equals(document.model().definition().scenarios())
                && !census.isPresent()) {
            proceed.run();
        } else {
            afterConfirming(proceed);
        }
    }

    public void chooseAndOpen() {
        choosers.toOpen("Open", "Models and figures", ModelFiles.EXTENSIONS).ifPresent(this::open);
    }

    /** Fits the standard models to a table of counts, in a new workspace. */
    public void chooseCounts() {
        choosers.toOpen("Fit a table of counts", "Tables", TableFile.EXTENSIONS).ifPresent(counts::open);
    }

    /** Adds the counts of another site or culture, or of each site in a table, to those that the open model is fitted to. */
    public void chooseSeries() {
        choosers.toOpen("Add a series to fit", "Tables", TableFile.EXTENSIONS)
                .ifPresent(file -> counts.add(file, true));
    }

    /** Opens a model of any format or a stage matrix. A table of counts is added to the open model, if the user has chosen one. */
    public void open(Path file) {
        openAll(List.of(file));
    }

    /** Several files are matrices for the kinds of year, if any of them is a matrix. Otherwise the first is opened. */
    public void openAll(List<Path> files) {
        if (files.isEmpty()) {
            return;
        }
        Path file = files.get(0);
        Document before = workspace.document();
        boolean noModel = counts.hasNoModel();
        status.<Runnable>run(
                "Opening " + file.getFileName(),
                ticket -> {
                    if (ModelFiles.kindOf(file) != FileKind.CENSUS) {
                        return () -> read(file, OptionalDouble.empty());
                    }
                    return files.stream().anyMatch(MatrixFiles::holdsMatrix)
                            ? () -> matrices().open(files)
                            : noModel && !CountActions.isFor(before, file)
                                    ? () -> counts.open(file)
                                    : CountActions.hasOwnColumns(before)
                                            ? () -> counts.add(file, false)
                                            : () -> census.open(file);
                },
                Runnable::run,
                this::cannotOpen);
    }

    /** Takes the clipboard's table for a stage matrix or a census, whichever it looks like. */
    public void paste() {
        String text = Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "");
        Errand.run(
                () -> MatrixFiles.holdsMatrix(text),
                matrix -> {
                    if (matrix) {
                        matrices().paste();
                    } else {
                        census().paste();
                    }
                },
                status::say);
    }

    /** Makes a new model of stage matrices from a spreadsheet. */
    public MatrixSources matrices() {
        return new MatrixSources(owner, "Make the model", split -> {
            try {
                Document document = split.document();
                beforeReplacing(() -> {
                    workspace.open(Origin.recovered(Optional.empty(), document), document);
                    status.say(split.startNote());
                });
            } catch (InputException e) {
                cannotOpen(String.valueOf(e.getMessage()));
            }
        });
    }

    public void save(Runnable then) {
        workspace.origin().file().ifPresentOrElse(file -> saveOver(file, then), () -> saveAs(then));
    }

    public void saveAs(Runnable then) {
        choosers.toSave("Save", choosers.stem(), "toml").ifPresent(file -> saveTo(file, then));
    }

    /** Writes the workspace to a model file, which Save then keeps to. */
    public void saveTo(Path file, Runnable then) {
        Document document = workspace.document();
        saves++;
        status.run(
                "Saving",
                ticket -> Map.entry(ModelFiles.save(document, file), remembered(file)),
                written -> {
                    saves--;
                    recent.set(written.getValue());
                    workspace.saved(Origin.file(file, true, written.getKey()).stagedAs(document));
                    status.say("Saved " + file);
                    then.run();
                },
                reason -> {
                    saves--;
                    cannotSave(reason, then);
                });
    }

    /** Saves to the workspace's own file, asking first if another program has changed it. */
    private void saveOver(Path file, Runnable then) {
        if (saves > 0) {
            // The file is about to hold this window's own work, which the origin does not know yet.
            saveTo(file, then);
            return;
        }
        Document known = workspace.origin().saved();
        status.run(
                "Saving",
                ticket -> DiskCopy.wouldLose(known, file),
                changed -> {
                    ButtonType answer = changed ? askToReplace(file) : REPLACE;
                    if (answer.equals(REPLACE)) {
                        saveTo(file, then);
                    } else if (answer.equals(ELSEWHERE)) {
                        saveAs(then);
                    }
                },
                reason -> cannotSave(reason, then));
    }

    private ButtonType askToReplace(Path file) {
        saves++;
        try {
            return Dialogs.ask(
                            owner,
                            file.getFileName() + " was changed by another program",
                            "Saving here would replace those changes with what this window holds.",
                            ELSEWHERE,
                            REPLACE,
                            ButtonType.CANCEL)
                    .orElse(ButtonType.CANCEL);
        } finally {
            saves--;
        }
    }

    private void cannotSave(String reason, Runnable then) {
        Dialogs.ask(owner, "The file could not be saved", reason, ELSEWHERE, ButtonType.CANCEL)
                .filter(ELSEWHERE::equals)
                .ifPresent(answer -> saveAs(then));
    }

    private void read(Path file, OptionalDouble size) {
        status.<Runnable>run(
                "Opening " + file.getFileName(),
                ticket -> {
                    try {
                        ModelFiles.Opened opened = ModelFiles.read(file, size);
                        Views.check(opened.document());
                        List<Path> files = remembered(file);
                        return () -> beforeReplacing(() -> show(file, opened, files));
                    } catch (SystemSizeNeededException e) {
                        return () -> askForSize(file, "");
                    }
                },
                Runnable::run,
                this::cannotOpen);
    }

    private void show(Path file, ModelFiles.Opened opened, List<Path> files) {
        recent.set(files);
        workspace.open(Origin.file(file, opened.saveInPlace(), opened.document()), opened.document());
        if (!opened.notes().isEmpty()) {
            Dialogs.inform(owner, "Opened " + file.getFileName(), String.join("\n\n", opened.notes()));
        }
    }

    private void askForSize(Path file, String complaint) {
        TextInputDialog dialog = Dialogs.prepared(
                new TextInputDialog("100"),
                owner,
                complaint + file.getFileName() + " is in densities, and Brink counts individuals.");
        dialog.setContentText("Individuals in one unit:");
        dialog.showAndWait().ifPresent(text -> {
            try {
                read(file, OptionalDouble.of(Setting.positive(text)));
            } catch (InputException e) {
                askForSize(file, e.getMessage() + "\n");
            }
        });
    }

    private List<Path> remembered(Path file) {
        recentFiles.add(file);
        return recentFiles.list();
    }

    private void cannotOpen(String reason) {
        Dialogs.error(owner, "The file could not be opened", reason);
    }
}
