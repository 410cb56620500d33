package brink.ui.panels.internal;

import brink.view.Setting.Option;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** A list to choose from, which may be long, and which tells only of the user's own choices. */
public final class OptionBox extends ComboBox<Option> {
    private boolean following;

    public OptionBox(String id, Consumer<String> onChoice) {
        setId(id);
        getStyleClass().add("option-box");
        setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable Option option) {
                return option == null ? "" : option.label();
            }

            @Override
            public Option fromString(String text) {
                throw new UnsupportedOperationException("The list is not editable");
            }
        });
        valueProperty().addListener((property, was, option) -> {
            if (!following && option != null) {
                // Later, since the answer may change this very list.
                Platform.runLater(() -> onChoice.accept(option.text()));
            }
        });
    }

    public void show(List<Option> options, String chosen) {
        following = true;
        if (!options.equals(getItems())) {
            getItems().setAll(options);
        }
        setValue(options.stream()
                .filter(option -> option.text().equals(chosen))
                .findFirst()
                .orElse(options.get(0)));
        following = false;
    }
}
