package brink.ui.panels.internal;

import brink.ui.controls.Controls;
import brink.view.Setting.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.FlowPane;

/** A check box for each option, which together write a list with commas between. */
public final class TickList extends FlowPane {
    private static final String NONE = "none";

    private final Map<String, CheckBox> boxes = new LinkedHashMap<>();
    private List<String> ticked = List.of();

    public TickList(String id, List<Option> options, Consumer<String> changed) {
        super(10, 5);
        setId(id);
        setPrefWrapLength(180);
        for (Option option : options) {
            CheckBox box = Controls.explained(new CheckBox(option.label()), option.label(), "");
            box.setId(id + "-" + option.text());
            box.setMnemonicParsing(false);
            box.setMinWidth(48);
            box.setOnAction(event -> {
                // Entries that have no box, as a file may hold, stay as they are.
                List<String> next = new ArrayList<>(ticked);
                next.remove(option.text());
                if (box.isSelected()) {
                    next.add(option.text());
                }
                changed.accept(next.isEmpty() ? NONE : String.join(", ", next));
            });
            boxes.put(option.text(), box);
            getChildren().add(box);
        }
    }

    public void show(String text) {
        ticked = Stream.of(text.split("[,;\\s]+"))
                .filter(name -> !name.isEmpty() && !name.equals(NONE))
                .toList();
        boxes.forEach((name, box) -> box.setSelected(ticked.contains(name)));
    }
}
