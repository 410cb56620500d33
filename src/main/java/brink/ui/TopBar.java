package brink.ui;

import brink.ui.controls.Controls;
import brink.view.View;
import brink.view.catalog.Views;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The menus, and buttons for the commonest of their items. */
final class TopBar extends HBox {
    private final MainWindow window;

    TopBar(MainWindow window) {
        this.window = window;
        getStyleClass().add("top-bar");
        MenuBar menus = new MenuBar(fileMenu(), editMenu(), viewMenu());
        menus.setUseSystemMenuBar(true);
        Button undo = Controls.iconButton("undo", Feather.CORNER_UP_LEFT, "Undo", window.workspace::undo);
        undo.disableProperty().bind(window.workspace.canUndoProperty().not());
        Button redo = Controls.iconButton("redo", Feather.CORNER_UP_RIGHT, "Redo", window.workspace::redo);
        redo.disableProperty().bind(window.workspace.canRedoProperty().not());
        BooleanProperty dark = window.appearance.darkProperty();
        Button theme = Controls.iconButton("theme", Feather.MOON, "Light or dark", () -> dark.set(!dark.get()));
        Button export = Controls.button("export", "Export…", window.exports::openDialog, "accent");
        export.setGraphic(new FontIcon(Feather.DOWNLOAD));
        Controls.explained(export, "Export", "Save this plot as PNG, SVG or PDF, or its numbers as CSV");
        getChildren().addAll(menus, Controls.spacer(), undo, redo, theme, export);
    }

    private Menu fileMenu() {
        return menu(
                "_File",
                item("_Gallery…", "Shortcut+G", window::openGallery),
                item("_Open…", "Shortcut+O", window.files::chooseAndOpen),
                new SeparatorMenuItem(),
                item("_Save", "Shortcut+S", () -> window.files.save(() -> {})),
                item("Save _as…", "Shortcut+Shift+S", () -> window.files.saveAs(() -> {})),
                item("_Export plot…", "Shortcut+E", window.exports::openDialog),
                new SeparatorMenuItem(),
                item("_Quit", "Shortcut+Q", window::quit));
    }

    private Menu editMenu() {
        MenuItem undo = item("_Undo", "Shortcut+Z", window.workspace::undo);
        undo.disableProperty().bind(window.workspace.canUndoProperty().not());
        MenuItem redo = item("_Redo", "Shortcut+Shift+Z", window.workspace::redo);
        redo.disableProperty().bind(window.workspace.canRedoProperty().not());
        return menu(
                "_Edit",
                undo,
                redo,
                new SeparatorMenuItem(),
                item("Edit _model…", "Shortcut+M", window::openEditor),
                new SeparatorMenuItem(),
                item("_Copy plot", "Shortcut+Shift+C", window.exports::copyImage),
                item("Copy as co_mmand", "Shortcut+Shift+K", window.exports::copyCommand));
    }

    private Menu viewMenu() {
        Menu menu = menu("_View");
        List<View> views = Views.ALL;
        for (int i = 0; i < views.size(); i++) {
            View view = views.get(i);
            menu.getItems().add(item(view.title(), "Shortcut+" + (i + 1), () -> window.workspace.switchTo(view)));
        }
        menu.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        item("Cancel what is running", "Shortcut+Period", window.status::cancel),
                        check("_Dark", "Shortcut+D", window.appearance.darkProperty()),
                        check("_Present", "F5", window.appearance.presentingProperty()));
        return menu;
    }

    private static Menu menu(String title, MenuItem... items) {
        Menu menu = new Menu(title, null, items);
        menu.setId("menu-" + title.replace("_", ""));
        return menu;
    }

    private static MenuItem item(String title, String keys, Runnable action) {
        MenuItem item = new MenuItem(title);
        if (!keys.isEmpty()) {
            item.setAccelerator(KeyCombination.keyCombination(keys));
        }
        item.setOnAction(event -> action.run());
        return item;
    }

    private static MenuItem check(String title, String keys, BooleanProperty state) {
        CheckMenuItem item = new CheckMenuItem(title);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        item.selectedProperty().bindBidirectional(state);
        return item;
    }
}
