package brink.ui;

import brink.base.Version;
import brink.ui.controls.Dialogs;
import brink.ui.demo.Gallery;
import brink.view.internal.guide.ViewGroup;
import java.nio.file.Path;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;

/** The menus and their shortcuts. */
final class MainMenus extends MenuBar {
    private static final String POINTER_HELP = """
            On a plot: drag to pan and scroll to zoom. A click does what the bottom line says.

            By keyboard: Tab reaches every control, and arrow keys move a slider. On a plot, arrow keys pan, \
            + and − zoom, 0 resets, and Enter clicks its centre. F10 opens the menus.

            In a lesson, Page Down and Page Up turn the steps.

            Rest the pointer on any slider or result for more about it.""";

    private final MainWindow window;

    MainMenus(MainWindow window) {
        this.window = window;
        setUseSystemMenuBar(true);
        getMenus().addAll(file(), edit(), view(), learn());
    }

    private Menu file() {
        Menu recent = menu("Open _recent");
        window.files.recentProperty().subscribe(files -> {
            recent.getItems().setAll(files.stream().map(this::recentItem).toList());
            recent.setDisable(files.isEmpty());
        });
        return menu(
                "_File",
                item("_New model", "Shortcut+N", window::newModel),
                item("_Gallery…", "Shortcut+G", () -> window.openGallery(Gallery.Shelf.MODELS)),
                item("_Open…", "Shortcut+O", window.files::chooseAndOpen),
                recent,
                item("Open stage _matrices…", "", () -> window.files.matrices().choose()),
                item("_Fit a table of counts…", "", window.files::chooseCounts),
                item("Add _census table…", "", window.files.census()::choose),
                item("A_dd a series to fit…", "", window.files::chooseSeries),
                new SeparatorMenuItem(),
                item("_Save", "Shortcut+S", () -> window.files.save(() -> {})),
                item("Save _as…", "Shortcut+Shift+S", () -> window.files.saveAs(() -> {})),
                new SeparatorMenuItem(),
                item("_Export plot…", "Shortcut+E", window.exports::openDialog),
                item("Edit _figure…", "Shortcut+Shift+E", window.exports::editFigure),
                item("Export re_port…", "Shortcut+R", window.exports::report),
                item("Export S_BML…", "", window.exports::sbml),
                new SeparatorMenuItem(),
                item("_Quit", "Shortcut+Q", window::quit));
    }

    private Menu edit() {
        return menu(
                "_Edit",
                enabled(item("_Undo", "Shortcut+Z", window.workspace::undo), window.workspace.canUndoProperty()),
                enabled(item("_Redo", "Shortcut+Shift+Z", window.workspace::redo), window.workspace.canRedoProperty()),
                new SeparatorMenuItem(),
                check("Set the _loss and horizon", "Shortcut+I", window.question.openProperty()),
                item("Edit _model…", "Shortcut+M", window::openEditor),
                new SeparatorMenuItem(),
                item("_Copy plot", "Shortcut+Shift+C", window.exports::copyImage),
                item("Copy _as command", "Shortcut+Shift+K", window.exports::copyCommand),
                item("Paste stage matrix", "", () -> window.files.matrices().paste()),
                item("_Paste census table", "Shortcut+Shift+V", window.files.census()::paste),
                item("Correct census table…", "", window.files.census()::correct),
                item("Remove census table", "", window.files.census()::remove));
    }

    private Menu view() {
        Menu menu = menu("_View");
        for (ViewGroup group : ViewGroup.ALL) {
            for (ViewGroup.Entry entry : group.entries()) {
                menu.getItems()
                        .add(item(entry.view().title(), entry.keys(), () -> window.workspace.switchTo(entry.view())));
            }
            menu.getItems().add(new SeparatorMenuItem());
        }
        menu.getItems()
                .addAll(
                        check("_Animate", "Shortcut+P", window.player.openProperty()),
                        check("Pin as a _ghost", "Shortcut+K", window.pinned),
                        item("_Cancel what is running", "Shortcut+Period", window.status::cancel),
                        new SeparatorMenuItem(),
                        check("_Dark", "Shortcut+D", window.appearance.darkProperty()),
                        check("_Present", "F5", window.appearance.presentingProperty()));
        return menu;
    }

    private Menu learn() {
        String about = "A workbench for stochastic population dynamics, under the MIT licence.\n\n"
                + "Its methods are those of Roozen; Doubova and Vadillo; Geritz; Constable and McKane; and Gard. "
                + "Each model in the gallery names its source.";
        return menu(
                "_Learn",
                item("_Ways to begin", "", window.welcome::show),
                item("_Manual", "", () -> window.openManual("tutorial.md")),
                item("This _view in the manual", "Shift+F1", window::explainView),
                new SeparatorMenuItem(),
                item("_Lessons…", "Shortcut+L", () -> window.openGallery(Gallery.Shelf.LESSONS)),
                item("_Figures of the papers…", "", () -> window.openGallery(Gallery.Shelf.FIGURES)),
                item("_Open a lesson…", "", window::chooseLesson),
                new SeparatorMenuItem(),
                item("Pointer and _keys", "F1", () -> Dialogs.inform(window.stage, "Pointer and keys", POINTER_HELP)),
                item("_About Brink", "", () -> Dialogs.inform(window.stage, "Brink " + Version.text(), about)));
    }

    private MenuItem recentItem(Path file) {
        MenuItem item = item(file.toString(), "", () -> window.files.open(file));
        item.setMnemonicParsing(false);
        return item;
    }

    private static Menu menu(String title, MenuItem... items) {
        return new Menu(title, null, items);
    }

    private static MenuItem item(String title, String keys, Runnable action) {
        MenuItem item = new MenuItem(title);
        if (!keys.isEmpty()) {
            item.setAccelerator(KeyCombination.keyCombination(keys));
        }
        item.setOnAction(event -> action.run());
        return item;
    }

    private static MenuItem enabled(MenuItem item, ObservableBooleanValue when) {
        item.disableProperty().bind(Bindings.not(when));
        return item;
    }

    private static MenuItem check(String title, String keys, BooleanProperty state) {
        CheckMenuItem item = new CheckMenuItem(title);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        item.selectedProperty().bindBidirectional(state);
        return item;
    }
}
