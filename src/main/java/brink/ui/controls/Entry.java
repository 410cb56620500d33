package brink.ui.controls;

import atlantafx.base.theme.Styles;
import brink.base.BrinkException;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** A typed value, applied on Enter or on leaving. Rejected text stays, with the reason beside it; Escape restores. */
public final class Entry extends TextField {
    private final Label error;
    private final Consumer<String> apply;
    private String shown = "";

    /** Makes a field whose {@code apply} rejects text by throwing a {@link BrinkException}. */
    public Entry(String id, Label error, Consumer<String> apply) {
        this.error = error;
        this.apply = apply;
        setId(id);
        setOnAction(event -> commit());
        focusedProperty().addListener((property, was, focused) -> {
            if (!focused) {
                commit();
            }
        });
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && !getText().equals(shown)) {
                restore();
                event.consume();
            }
        });
    }

    /** Shows the value in force. While it stays the same, what the user is typing is left alone. */
    public void show(String text) {
        if (!text.equals(shown)) {
            shown = text;
            restore();
        }
    }

    /** Whether it holds text that has not been applied. */
    public boolean isTyping() {
        return !getText().equals(shown);
    }

    /** Applies what has been typed, and tells whether the field now holds an accepted value. */
    public boolean commit() {
        try {
            if (!getText().equals(shown)) {
                apply.accept(getText());
            }
            restore();
            return true;
        } catch (BrinkException e) {
            error.setText(e.getMessage());
            pseudoClassStateChanged(Styles.STATE_DANGER, true);
            return false;
        }
    }

    private void restore() {
        if (!getText().equals(shown)) {
            setText(shown);
        }
        if (getPseudoClassStates().contains(Styles.STATE_DANGER)) {
            error.setText("");
            pseudoClassStateChanged(Styles.STATE_DANGER, false);
        }
    }
}
