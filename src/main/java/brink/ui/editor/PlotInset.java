package brink.ui.editor;

import brink.ui.controls.Controls;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.layout.BorderPane;
import javafx.stage.Window;

/** Moves the main window's plots out from under the editor, while the editor lies over its left side. */
final class PlotInset {
    private static final double NARROWEST_PLOTS = 420;
    /** With less room than this, the panel on the right gives way too. */
    private static final double ROOM_FOR_RESULTS = 950;

    private PlotInset() {}

    static void keep(Window editor, Window main) {
        if (main.getScene().getRoot() instanceof BorderPane layout) {
            Stream.of(
                            editor.showingProperty(),
                            editor.xProperty(),
                            editor.widthProperty(),
                            main.xProperty(),
                            main.widthProperty(),
                            layout.rightProperty())
                    .forEach(property -> property.addListener((changed, was, now) -> arrange(editor, main, layout)));
        }
    }

    private static void arrange(Window editor, Window main, BorderPane layout) {
        double side = layout.getLeft() == null
                ? 0
                : layout.getLeft().getLayoutBounds().getWidth();
        double covered = editor.getX() + editor.getWidth() - main.getX();
        double room = main.getWidth() - covered;
        boolean moves =
                editor.isShowing() && editor.getX() < main.getX() + side && covered > side && room >= NARROWEST_PLOTS;
        if (layout.getCenter() != null) {
            BorderPane.setMargin(layout.getCenter(), moves ? new Insets(0, 0, 0, Math.ceil(covered - side)) : null);
        }
        if (layout.getRight() != null) {
            Controls.show(layout.getRight(), !moves || room >= ROOM_FOR_RESULTS);
        }
    }
}
