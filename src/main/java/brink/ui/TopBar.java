package brink.ui;

import brink.ui.controls.Controls;
import java.util.Locale;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The menus, and buttons for the commonest of their items. */
final class TopBar extends HBox {
    TopBar(MainWindow window) {
        getStyleClass().add("top-bar");
        Button undo = Controls.iconButton("undo", Feather.CORNER_UP_LEFT, "Undo", window.workspace::undo);
        undo.disableProperty().bind(window.workspace.canUndoProperty().not());
        Button redo = Controls.iconButton("redo", Feather.CORNER_UP_RIGHT, "Redo", window.workspace::redo);
        redo.disableProperty().bind(window.workspace.canRedoProperty().not());
        BooleanProperty dark = window.appearance.darkProperty();
        Button export = Controls.button("export", "Export…", window.exports::openDialog, "accent");
        export.setGraphic(new FontIcon(Feather.DOWNLOAD));
        MainMenus menus = new MainMenus(window);
        menus.setMinWidth(USE_PREF_SIZE);
        getChildren()
                .addAll(
                        menus,
                        Controls.spacer(),
                        window.question.button(),
                        Controls.spacer(),
                        undo,
                        redo,
                        toggle(
                                "Animate",
                                Feather.PLAY,
                                window.player.openProperty(),
                                "Play simulated populations over the phase plane"),
                        toggle(
                                "Pin",
                                Feather.MAP_PIN,
                                window.pinned,
                                "Keep the present curves in grey, to compare with what comes next"),
                        toggle(
                                "Present",
                                Feather.MONITOR,
                                window.appearance.presentingProperty(),
                                "Full screen, with large type and thick lines"),
                        Controls.iconButton("theme", Feather.MOON, "Light or dark", () -> dark.set(!dark.get())),
                        Controls.explained(
                                export,
                                "Export",
                                "Edit a plot or join several into a figure, and save it as PNG, SVG, PDF or CSV"));
    }

    private static ToggleButton toggle(String name, Feather icon, BooleanProperty state, String help) {
        ToggleButton button = new ToggleButton(name, new FontIcon(icon));
        button.setMinWidth(USE_PREF_SIZE);
        button.setId(name.toLowerCase(Locale.ROOT));
        button.selectedProperty().bindBidirectional(state);
        return Controls.explained(button, name, help);
    }
}
