package brink.ui.controls;

import brink.ui.state.Appearance;
import java.util.Optional;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Secondary windows, in the style of the main one. */
public final class Dialogs {
    private Dialogs() {}

    public static void error(Window owner, String title, String message) {
        prepared(new Alert(Alert.AlertType.ERROR, message), owner, title).show();
    }

    public static void inform(Window owner, String title, String message) {
        prepared(new Alert(Alert.AlertType.INFORMATION, message), owner, title).show();
    }

    public static Optional<ButtonType> ask(Window owner, String title, String question, ButtonType... answers) {
        return prepared(new Alert(Alert.AlertType.CONFIRMATION, question, answers), owner, title)
                .showAndWait();
    }

    public static <R, D extends Dialog<R>> D prepared(D dialog, Window owner, String title) {
        dialog.initOwner(owner);
        dialog.setTitle("Brink");
        dialog.setHeaderText(title);
        dialog.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
        dialog.getDialogPane().setPrefWidth(520);
        return dialog;
    }

    /** A modal window that Escape closes. */
    public static Stage sheet(Window owner, String title, Parent content, double width, double height) {
        Stage stage = new Stage();
        stage.initOwner(owner);
        stage.initModality(Modality.WINDOW_MODAL);
        stage.setTitle(title);
        content.getStyleClass().add("framed");
        Scene scene = new Scene(content, width, height);
        scene.getStylesheets().add(Appearance.STYLESHEET);
        scene.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                stage.close();
            }
        });
        stage.setScene(scene);
        stage.setX(Math.max(owner.getX(), owner.getX() + (owner.getWidth() - width) / 2));
        stage.setY(Math.max(owner.getY(), owner.getY() + (owner.getHeight() - height) / 2));
        return stage;
    }
}
