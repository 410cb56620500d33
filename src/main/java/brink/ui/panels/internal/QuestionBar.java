package brink.ui.panels.internal;

import brink.base.BrinkException;
import brink.base.Numbers;
import brink.model.Document;
import brink.model.Model;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.state.Workspace;
import brink.view.internal.LossChoice;
import brink.view.internal.LossEdits;
import brink.view.internal.LossQuestion;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The one question as a sentence to fill in, and a button for the top of the window that states it and opens this. */
public final class QuestionBar extends HBox {
    private static final String STAGES_HINT =
            "One stage or patch may be empty while the population lives on. The usual question is about the whole.";

    private final Workspace workspace;
    private final ToggleButton button = new ToggleButton("", new FontIcon(Feather.HELP_CIRCLE));
    private final Label error = Controls.paragraph("", "error");
    private final Label hint = Controls.paragraph("", "quiet");
    private final Label falls = word("falls to");
    private final Label by = word("");
    private final Label unit = word("");
    private final OptionBox subject = new OptionBox("loss-subject", this::chooseSubject);
    private final Entry level = new Entry("loss-level", error, text -> set(new LossChoice(shown().subject(), text)));
    private final Entry condition =
            new Entry("loss-condition", error, text -> set(new LossChoice(LossChoice.TYPED, text)));
    private final Entry horizon =
            new Entry("loss-horizon", error, text -> edit(document -> LossEdits.withHorizon(document, text)));
    /** A typed condition stays typed, even if the list could say it, until another model comes. */
    private boolean typing;

    private List<Object> shownFor = List.of();

    public QuestionBar(Workspace workspace) {
        this.workspace = workspace;
        setId("question-bar");
        getStyleClass().add("question-bar");
        button.setId("question");
        button.setMnemonicParsing(false);
        button.setMinWidth(40);
        horizon.setPromptText(LossEdits.AUTOMATIC);
        condition.getStyleClass().add("condition");
        subject.setMinWidth(USE_PREF_SIZE);
        for (Label remark : List.of(error, hint)) {
            remark.setPrefWidth(0);
            remark.setMaxWidth(Double.MAX_VALUE);
            setHgrow(remark, Priority.ALWAYS);
        }
        error.setId("loss-error");
        error.textProperty().subscribe(this::showHint);
        getChildren()
                .addAll(
                        word("It is a loss when"),
                        Controls.explained(
                                subject, "What is lost", "Whose loss counts, in every view, sweep and report"),
                        falls,
                        Controls.explained(
                                level,
                                "Level of the loss",
                                "At or below this count, or a percentage of equilibrium such as 10%. For any population, one level or one for each"),
                        Controls.explained(
                                condition,
                                "Condition for a loss",
                                "Any comparison of counts, such as J + A <= 20, joined with and or or"),
                        by,
                        Controls.explained(
                                horizon,
                                "Horizon",
                                "The time by which risks are given. If empty, each view chooses one that suits the model"),
                        unit,
                        error,
                        hint);
        managedProperty().bind(visibleProperty());
        visibleProperty().bind(button.selectedProperty());
        button.selectedProperty().addListener((property, was, open) -> {
            if (open) {
                subject.requestFocus();
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            boolean busy =
                    subject.isShowing() || Stream.of(level, condition, horizon).anyMatch(Entry::isTyping);
            if (event.getCode() == KeyCode.ESCAPE && !busy) {
                button.setSelected(false);
                button.requestFocus();
                event.consume();
            }
        });
        workspace.originProperty().addListener((property, was, now) -> stopTyping());
        workspace.documentProperty().subscribe(this::follow);
    }

    public ToggleButton button() {
        return button;
    }

    public BooleanProperty openProperty() {
        return button.selectedProperty();
    }

    private static Label word(String text) {
        Label label = Controls.label(text);
        label.setMinWidth(USE_PREF_SIZE);
        return label;
    }

    private void stopTyping() {
        typing = false;
        show();
    }

    private LossChoice shown() {
        Document document = workspace.document();
        return typing && !document.model().loss().isDefault()
                ? new LossChoice(
                        LossChoice.TYPED, document.model().definition().loss().when())
                : LossChoice.of(document);
    }

    private void chooseSubject(String chosen) {
        try {
            LossChoice choice = shown().withSubject(chosen, workspace.document().model());
            typing = chosen.equals(LossChoice.TYPED);
            set(choice);
            error.setText("");
        } catch (BrinkException e) {
            error.setText(e.getMessage());
        }
        show();
    }

    private void set(LossChoice choice) {
        edit(choice::applyTo);
    }

    private void edit(UnaryOperator<Document> change) {
        Document changed = change.apply(workspace.document());
        if (!changed.equals(workspace.document())) {
            workspace.edit(Workspace.unzoomed(changed));
        }
    }

    /** A slider changes the words only if the condition uses its parameter. */
    private void follow(Document document) {
        Model model = document.model();
        List<Object> key = List.of(
                model.equations(),
                model.definition().header(),
                model.definition().loss(),
                LossChoice.of(document),
                LossQuestion.of(document).wordsWithHorizon());
        if (!key.equals(shownFor)) {
            shownFor = key;
            show();
        }
    }

    private void show() {
        LossQuestion question = LossQuestion.of(workspace.document());
        LossChoice choice = shown();
        boolean typed = choice.subject().equals(LossChoice.TYPED);
        button.setText("Loss: " + question.wordsWithHorizon());
        Controls.explained(
                button,
                button.getText(),
                "It is a loss when " + question.wordsWithHorizon()
                        + ". Every view, sweep and report asks this. Click to change it");
        subject.show(choice.options(workspace.document().model()), choice.subject());
        Controls.show(falls, !typed);
        Controls.show(level, !typed);
        Controls.show(condition, typed);
        level.show(typed ? "" : choice.text());
        condition.show(typed ? choice.text() : "");
        by.setText(question.timeUnit().isEmpty() ? "by time" : "within");
        unit.setText(question.timeUnit());
        horizon.show(
                question.horizon().isPresent()
                        ? Numbers.exact(question.horizon().getAsDouble())
                        : "");
        showHint();
    }

    private void showHint() {
        Model model = workspace.document().model();
        boolean doubtful = error.getText().isEmpty()
                && shown().subject().equals(LossChoice.ANY)
                && model.populations().length > 1
                && LossChoice.isOnePopulation(model);
        hint.setText(doubtful ? STAGES_HINT : "");
    }
}
