package brink.ui.panels;

import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition;
import brink.model.Definition.Scenario;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.view.internal.scenario.ChosenScenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;

/** Asks for a scenario's name and, for a new one, which differences it has. */
final class ScenarioDialog {
    private static final int MOST_IN_BRIEF = 4;
    private static final Pattern LONG_DECIMAL = Pattern.compile("[0-9]+\\.[0-9]{6,}([eE][-+]?[0-9]+)?");
    private static final double LIST_HEIGHT = 220;

    private final Dialog<ButtonType> dialog;
    private final ButtonType accept;
    private final TextField name = new TextField();
    private final Label error = Controls.label("", "error");
    private final VBox form = new VBox(8);
    private final Map<Term, CheckBox> values = new LinkedHashMap<>();
    private final Map<Term, CheckBox> starts = new LinkedHashMap<>();
    private final Map<String, CheckBox> parts = new LinkedHashMap<>();

    ScenarioDialog(Window owner, String title, String verb, String initialName) {
        dialog = Dialogs.prepared(new Dialog<>(), owner, title);
        accept = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
        name.setId("scenario-name");
        name.setText(initialName);
        name.setPromptText("Such as “no hunting”");
        name.setAccessibleText("Name of the scenario");
        error.setId("scenario-error");
        error.setWrapText(true);
        form.getChildren().addAll(Controls.label("Name"), name, error);
        dialog.getDialogPane().setContent(form);
        dialog.getDialogPane().getButtonTypes().addAll(accept, ButtonType.CANCEL);
    }

    /** A scenario's differences in a line or two. */
    static String brief(Scenario scenario) {
        List<String> all = Stream.of(
                        scenario.set().stream().map(ScenarioDialog::value),
                        scenario.start().stream().map(ScenarioDialog::start),
                        scenario.without().stream().map(part -> "without " + part))
                .flatMap(texts -> texts)
                .toList();
        return all.isEmpty()
                ? "No different from the model as written."
                : all.stream()
                        .limit(MOST_IN_BRIEF)
                        .collect(Collectors.joining(
                                ", ",
                                "",
                                all.size() > MOST_IN_BRIEF ? ", and " + (all.size() - MOST_IN_BRIEF) + " more" : ""));
    }

    /** Lists the proposed differences, and the interventions and noise terms that could be left out. */
    ScenarioDialog offering(Scenario proposal, Document document) {
        Definition written = document.model().definition();
        proposal.set().forEach(term -> values.put(term, box(value(term), true)));
        proposal.start().forEach(term -> starts.put(term, box(start(term), true)));
        Stream.of(
                        proposal.without().stream(),
                        written.interventions().stream().map(Definition.Intervention::name),
                        written.noise().stream().map(Definition.Noise::name))
                .flatMap(names -> names)
                .filter(part -> !part.isEmpty())
                .distinct()
                .forEach(part -> parts.put(
                        part, box("Without " + part, proposal.without().contains(part))));
        VBox list = new VBox(6);
        Stream.of(values, starts, parts).forEach(boxes -> list.getChildren().addAll(boxes.values()));
        String from = ChosenScenario.in(document)
                .map(chosen -> "“" + chosen.name() + "” goes back to what it was when you chose it.")
                .orElse("The model as written goes back to its earlier values for those that are ticked.");
        boolean unmoved = values.isEmpty() && starts.isEmpty();
        ScrollPane scroll = Controls.scrolling(list);
        scroll.setMaxHeight(LIST_HEIGHT);
        Controls.show(scroll, !list.getChildren().isEmpty());
        form.getChildren()
                .addAll(
                        scroll,
                        Controls.paragraph(
                                unmoved
                                        ? "No slider has been moved yet. Once the scenario is kept, the sliders change it alone."
                                        : from,
                                "quiet"));
        return this;
    }

    /** Opens it. The dialog stays, with the reason, if {@code apply} refuses the scenario. */
    void show(Consumer<Scenario> apply) {
        onPress(accept, apply);
        dialog.show();
        Platform.runLater(name::requestFocus);
    }

    /** Adds a second way to accept it. */
    ScenarioDialog or(String verb, Consumer<Scenario> apply) {
        ButtonType other = new ButtonType(verb, ButtonBar.ButtonData.OTHER);
        dialog.getDialogPane().getButtonTypes().add(other);
        ButtonBar.setButtonUniformSize(dialog.getDialogPane().lookupButton(other), false);
        onPress(other, apply);
        return this;
    }

    private void onPress(ButtonType button, Consumer<Scenario> apply) {
        dialog.getDialogPane().lookupButton(button).addEventFilter(ActionEvent.ACTION, event -> {
            try {
                apply.accept(new Scenario(name.getText().strip(), ticked(values), ticked(starts), ticked(parts)));
            } catch (BrinkException e) {
                error.setText(e.getMessage());
                event.consume();
            }
        });
    }

    private static <T> List<T> ticked(Map<T, CheckBox> boxes) {
        return boxes.entrySet().stream()
                .filter(entry -> entry.getValue().isSelected())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static CheckBox box(String text, boolean ticked) {
        CheckBox box = new CheckBox(text);
        box.setMnemonicParsing(false);
        box.setSelected(ticked);
        return box;
    }

    private static String value(Term term) {
        return Symbols.pretty(term.name()) + " = " + shortened(term.formula());
    }

    private static String start(Term term) {
        return Symbols.pretty(term.name()) + " starts at " + shortened(term.formula());
    }

    private static String shortened(String formula) {
        return Controls.typeset(LONG_DECIMAL
                .matcher(formula)
                .replaceAll(
                        number -> Numbers.significant(Double.parseDouble(number.group()), ParameterRow.SHOWN_DIGITS)));
    }
}
