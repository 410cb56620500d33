package brink.ui.panels.internal;

import brink.ui.controls.Controls;
import brink.view.Setting.Control.ChoiceForEach;
import brink.view.Setting.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** A choice for each of some subjects, which together write "A=this, B=that". An entry with no subject is for the rest. */
public final class ChoiceGrid extends GridPane {
    private static final int LONGEST_NAME = 11;

    private final List<Option> options;
    private final Map<String, ChoiceBox<String>> boxes = new LinkedHashMap<>();
    private final Map<String, String> entries = new LinkedHashMap<>();
    private boolean following;

    public ChoiceGrid(String id, String name, ChoiceForEach control, Consumer<String> changed) {
        options = control.options();
        setId(id);
        setHgap(6);
        setVgap(4);
        for (Option subject : control.subjects()) {
            ChoiceBox<String> box = Controls.explained(new ChoiceBox<>(), name + ": " + subject.label(), "");
            box.setId(id + "-" + subject.text());
            box.getItems().setAll(options.stream().map(Option::label).toList());
            box.setMaxWidth(Double.MAX_VALUE);
            box.getSelectionModel().selectedIndexProperty().addListener((property, was, index) -> {
                if (!following && index.intValue() >= 0) {
                    changed.accept(
                            with(subject.text(), options.get(index.intValue()).text()));
                }
            });
            Label label = Controls.label(subject.label());
            label.setMinWidth(subject.label().length() > LONGEST_NAME ? 80 : USE_PREF_SIZE);
            setHgrow(box, Priority.ALWAYS);
            addRow(boxes.size(), label, box);
            boxes.put(subject.text(), box);
        }
    }

    public void show(String text) {
        entries.clear();
        for (String entry : text.split("[,;](?![^(]*\\))", -1)) {
            int sign = entry.indexOf('=');
            if (!entry.isBlank()) {
                entries.put(
                        entry.substring(0, Math.max(0, sign)).strip(),
                        entry.substring(sign + 1).strip());
            }
        }
        following = true;
        boxes.forEach((subject, box) -> {
            String chosen =
                    entries.getOrDefault(subject, entries.getOrDefault("", "")).replaceFirst("\\s*\\(.*", "");
            box.getSelectionModel()
                    .select(IntStream.range(0, options.size())
                            .filter(i -> options.get(i).text().equals(chosen))
                            .findFirst()
                            .orElse(0));
        });
        following = false;
    }

    private String with(String subject, String choice) {
        Map<String, String> next = new LinkedHashMap<>(entries);
        next.put(subject, choice);
        return next.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> (entry.getKey().isEmpty() ? "" : entry.getKey() + "=") + entry.getValue())
                .collect(Collectors.joining(", "));
    }
}
