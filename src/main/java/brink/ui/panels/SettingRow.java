package brink.ui.panels;

import brink.base.BrinkException;
import brink.model.Document;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.panels.internal.ChoiceGrid;
import brink.ui.panels.internal.OptionBox;
import brink.ui.panels.internal.TickList;
import brink.ui.state.Workspace;
import brink.view.CommonSettings;
import brink.view.Setting;
import brink.view.Setting.Control;
import brink.view.Setting.Option;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** The control for one view setting. */
final class SettingRow extends VBox {
    /** Longer choices get a line of their own. */
    private static final int SHORT_CHOICE = 15;

    /** A menu builds a control for every entry, which for a thousand species would take seconds. */
    private static final int LONG_LIST = 25;

    private final Setting<?> setting;
    private final Workspace workspace;
    private final Label error = Controls.paragraph("", "error");
    private final Consumer<String> display;
    private boolean following;

    SettingRow(Setting<?> setting, Workspace workspace) {
        this.setting = setting;
        this.workspace = workspace;
        if (setting.control() instanceof Control.Choice choice) {
            display = choice.options().size() > LONG_LIST ? longChoice(choice.options()) : choice(choice.options());
        } else if (setting.control() instanceof Control.Field field) {
            display = field(field.prompt(), false);
        } else if (setting.control() instanceof Control.WideField field) {
            display = field(field.prompt(), true);
        } else if (setting.control() instanceof Control.Ticks ticks) {
            TickList list = new TickList(id(), ticks.options(), this::applyChoice);
            place(list, true);
            display = list::show;
        } else if (setting.control() instanceof Control.ChoiceForEach each) {
            ChoiceGrid grid = new ChoiceGrid(id(), setting.label(), each, this::applyChoice);
            place(grid, true);
            display = grid::show;
        } else {
            display = toggle();
        }
        getChildren().add(error);
        show(workspace.document());
    }

    void show(Document document) {
        following = true;
        display.accept(setting.text(document));
        following = false;
    }

    private Consumer<String> toggle() {
        CheckBox box = new CheckBox(setting.label());
        box.setId(id());
        box.setMnemonicParsing(false);
        box.setWrapText(true);
        box.setOnAction(event -> applyChoice(String.valueOf(box.isSelected())));
        getChildren().add(Controls.explained(box, setting.label(), setting.help()));
        return text -> box.setSelected(text.equals("true"));
    }

    private Consumer<String> field(String prompt, boolean wide) {
        Entry entry = new Entry(id(), error, this::apply);
        entry.setPromptText(prompt);
        place(Controls.explained(entry, setting.label(), setting.help()), wide);
        return entry::show;
    }

    private Consumer<String> choice(List<Option> options) {
        ChoiceBox<Option> box = new ChoiceBox<>();
        box.setId(id());
        box.getItems().setAll(options);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable Option option) {
                return option == null ? "" : option.label();
            }

            @Override
            public Option fromString(String text) {
                throw new UnsupportedOperationException("The list is not editable");
            }
        });
        box.valueProperty().addListener((property, was, option) -> {
            if (!following && option != null) {
                applyChoice(option.text());
            }
        });
        boolean wide = options.stream().anyMatch(option -> option.label().length() > SHORT_CHOICE);
        place(Controls.explained(box, setting.label(), setting.help()), wide);
        return text -> box.setValue(options.stream()
                .filter(option -> option.text().equals(text))
                .findFirst()
                .orElse(options.get(0)));
    }

    private Consumer<String> longChoice(List<Option> options) {
        OptionBox box = new OptionBox(id(), this::applyChoice);
        place(Controls.explained(box, setting.label(), setting.help()), true);
        return text -> box.show(options, text);
    }

    private void place(Region control, boolean wide) {
        Label label = Controls.explained(Controls.paragraph(setting.label()), setting.label(), setting.help());
        control.getStyleClass().add(wide ? "wide" : "narrow");
        if (wide) {
            getChildren().add(new VBox(2, label, control));
        } else {
            HBox row = new HBox(label, Controls.spacer(), control);
            row.getStyleClass().add("setting");
            getChildren().add(row);
        }
    }

    private void applyChoice(String text) {
        try {
            apply(text);
            error.setText("");
        } catch (BrinkException e) {
            error.setText(e.getMessage());
        }
    }

    private void apply(String text) {
        Document changed = setting.set(workspace.document(), text);
        // Anything but a layer's switch may change what the axes mean, and leave a zoomed plot empty.
        boolean keepsAxes = setting.control() instanceof Control.Toggle && !setting.equals(CommonSettings.SCALED);
        workspace.edit(keepsAxes ? changed : Workspace.unzoomed(changed));
    }

    private String id() {
        return "setting-" + setting.key().replace('.', '-');
    }
}
