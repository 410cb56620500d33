package brink.ui.controls;

import brink.view.Setting.Option;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ToggleButton;
import org.controlsfx.control.SegmentedButton;

/** A row of buttons, one of which is down. */
public final class Chooser extends SegmentedButton {
    private final String idPrefix;
    private final Consumer<String> onChoice;
    private List<Option> options = List.of();

    public Chooser(String idPrefix, Consumer<String> onChoice) {
        this.idPrefix = idPrefix;
        this.onChoice = onChoice;
        getStyleClass().add("chooser");
    }

    public void show(List<Option> offered, String chosen) {
        if (!offered.equals(options)) {
            options = offered;
            // A SegmentedButton leaves old buttons in its group, which would keep them for ever.
            getButtons().forEach(button -> button.setToggleGroup(null));
            getButtons().setAll(offered.stream().map(this::button).toList());
        }
        getButtons().forEach(button -> button.setSelected(button.getId().equals(idPrefix + chosen)));
    }

    private ToggleButton button(Option option) {
        ToggleButton button = new ToggleButton(option.label());
        button.setId(idPrefix + option.text());
        button.setMnemonicParsing(false);
        button.setOnAction(event -> {
            button.setSelected(true);
            onChoice.accept(option.text());
        });
        return button;
    }
}
