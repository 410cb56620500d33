package brink.ui.editor;

import brink.compute.Coalescer;
import brink.ui.controls.Controls;
import brink.view.editor.Editing;
import brink.view.editor.Problem.InText;
import brink.view.editor.Token;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/** The file itself, coloured, with its mistake marked where it is. */
final class TextTab extends StackPane {
    /** Typing on one line is one step of the workspace's undo. */
    private record OnLine(int line) {}

    private final DraftSync<String> session;
    private final CodeArea area = new CodeArea();
    private final Coalescer painter = new Coalescer("brink-highlight");
    private Optional<InText> mistake = Optional.empty();
    private boolean following;

    TextTab(DraftSync<String> session, Runnable leaveBackwards, Runnable leaveForwards) {
        this.session = session;
        area.setId("source");
        area.setWrapText(true);
        area.setAccessibleText("The text of the model file");
        area.setAccessibleHelp("Tab moves on to the next control");
        area.setParagraphGraphicFactory(this::lineNumber);
        area.textProperty().addListener((property, was, text) -> {
            if (!following) {
                session.type(text, new OnLine(area.getCurrentParagraph()));
            }
            // Splitting the first line would otherwise scroll it out of sight.
            if (area.getEstimatedScrollY() == 0 && area.getCurrentParagraph() <= 1) {
                area.showParagraphAtTop(0);
            }
            paint();
        });
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isShortcutDown()) {
                event.consume();
                (event.isShiftDown() ? leaveBackwards : leaveForwards).run();
            }
        });
        getChildren().add(new VirtualizedScrollPane<>(area));
        session.state().subscribe(this::show);
    }

    void focus() {
        area.requestFocus();
    }

    void reveal(InText problem) {
        area.moveTo(offset(area.getText(), problem));
        area.requestFollowCaret();
        focus();
    }

    /** Undoes typing while there is any, and then whatever came before it. */
    void undo() {
        if (area.isUndoAvailable()) {
            area.undo();
        } else {
            session.undo();
        }
    }

    /** Redoes typing, and tells whether there was any to redo. */
    boolean redo() {
        return area.getUndoManager().redo();
    }

    private void show(Editing<String> state) {
        if (!state.typed().equals(area.getText())) {
            following = true;
            replace(state.typed());
            following = false;
        }
        Optional<InText> next = state.problems().stream()
                .filter(InText.class::isInstance)
                .map(InText.class::cast)
                .findFirst();
        if (!next.equals(mistake)) {
            List<InText> marks = Stream.concat(mistake.stream(), next.stream()).toList();
            mistake = next;
            marks.stream()
                    .filter(mark -> mark.line() <= area.getParagraphs().size())
                    .forEach(mark -> area.recreateParagraphGraphic(mark.line() - 1));
            paint();
        }
    }

    /** Replaces only what differs, so that the caret and the scroll position stay. */
    private void replace(String text) {
        String old = area.getText();
        int shared = Math.min(old.length(), text.length());
        int head = 0;
        while (head < shared && old.charAt(head) == text.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (tail < shared - head && old.charAt(old.length() - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
            tail++;
        }
        int caret = area.getCaretPosition();
        area.replaceText(head, old.length() - tail, text.substring(head, text.length() - tail));
        boolean after = caret > head && caret >= old.length() - tail;
        area.moveTo(after ? caret + text.length() - old.length() : Math.min(caret, text.length()));
        area.getUndoManager().forgetHistory();
        if (old.isEmpty()) {
            area.showParagraphAtTop(0);
        }
    }

    private void paint() {
        String text = area.getText();
        Optional<InText> marked = mistake;
        painter.submit(() -> {
            StyleSpans<Collection<String>> spans = spans(text, marked);
            Platform.runLater(() -> {
                if (text.equals(area.getText())) {
                    restyle(spans);
                }
            });
        });
    }

    /** Restyles only the lines that need it: the rest would be laid out again for nothing. */
    private void restyle(StyleSpans<Collection<String>> spans) {
        int start = 0;
        int first = -1;
        int last = 0;
        for (int line = 0; line < area.getParagraphs().size(); line++) {
            int end = start + area.getParagraphLength(line);
            if (end > start
                    && !spans.subView(start, end).stream()
                            .toList()
                            .equals(area.getStyleSpans(line).stream().toList())) {
                first = first < 0 ? start : first;
                last = end;
            }
            start = end + 1;
        }
        if (first >= 0) {
            area.setStyleSpans(first, spans.subView(first, last));
        }
    }

    private static StyleSpans<Collection<String>> spans(String text, Optional<InText> mistake) {
        StyleSpansBuilder<Collection<String>> colours = new StyleSpansBuilder<>();
        int at = 0;
        for (Token token : Token.in(text)) {
            colours.add(List.of(), token.start() - at);
            colours.add(List.of("toml-" + token.kind().name().toLowerCase(Locale.ROOT)), token.end() - token.start());
            at = token.end();
        }
        StyleSpans<Collection<String>> spans =
                colours.add(List.of(), text.length() - at).create();
        if (mistake.isEmpty() || text.isEmpty()) {
            return spans;
        }
        int start = Math.min(offset(text, mistake.get()), text.length() - 1);
        start -= start > 0 && text.charAt(start) == '\n' ? 1 : 0;
        int end = start + 1;
        while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
            end++;
        }
        StyleSpans<Collection<String>> mark = new StyleSpansBuilder<Collection<String>>()
                .add(List.of(), start)
                .add(List.of("toml-mistake"), end - start)
                .create();
        return spans.overlay(mark, (colour, marking) -> marking.isEmpty() ? colour : marking);
    }

    private static int offset(String text, InText problem) {
        int lineStart = text.lines()
                .limit(problem.line() - 1L)
                .mapToInt(line -> line.length() + 1)
                .sum();
        return Math.min(text.length(), lineStart + problem.column() - 1);
    }

    private Node lineNumber(int index) {
        Label number = Controls.label(String.valueOf(index + 1), "line-number");
        number.setMaxHeight(Double.MAX_VALUE);
        mistake.filter(problem -> problem.line() == index + 1).ifPresent(problem -> {
            number.getStyleClass().add("at-fault");
            Controls.explained(number, problem.message(), problem.message());
        });
        return number;
    }
}
