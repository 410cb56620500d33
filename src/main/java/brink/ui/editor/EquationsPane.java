package brink.ui.editor;

import brink.compute.Coalescer;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.ui.controls.Controls;
import brink.view.editor.EquationText;
import brink.view.editor.EquationText.Block;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ScrollPane.ScrollBarPolicy;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fxmisc.flowless.Cell;
import org.fxmisc.flowless.VirtualFlow;
import org.fxmisc.flowless.VirtualizedScrollPane;

/** The equations of the model in force, typeset. Only those in sight are built. */
final class EquationsPane extends StackPane {
    private static final double SCROLL_STEP = 40;

    private sealed interface Item {}

    private record Heading(String title, String meaning) implements Item {}

    private record Equation(Line line, EquationTypesetter typesetter) implements Item {}

    private record Grid(Matrix matrix, EquationTypesetter typesetter) implements Item {}

    private final ObservableList<Item> items = FXCollections.observableArrayList();
    private final VirtualFlow<Item, Cell<Item, Node>> flow =
            VirtualFlow.createVertical(items, item -> Cell.wrapNode(node(item)));
    private final Coalescer writer = new Coalescer("brink-equations");
    private List<Object> shown = List.of();

    EquationsPane() {
        setId("equations");
        getStyleClass().add("equations");
        getStylesheets()
                .add(Objects.requireNonNull(EquationsPane.class.getResource("matrices.css"))
                        .toExternalForm());
        setAccessibleText("The equations of the model");
        // A long term wraps to the width of this pane.
        widthProperty().subscribe(() -> lookupAll(".words").forEach(words -> ((Parent) words).requestLayout()));
        setFocusTraversable(true);
        addEventHandler(KeyEvent.KEY_PRESSED, this::scroll);
        getChildren().add(new VirtualizedScrollPane<>(flow, ScrollBarPolicy.NEVER, ScrollBarPolicy.AS_NEEDED));
    }

    void show(Model model) {
        // A slider changes none of this, except that it may move a patch's values or the level of the loss.
        Definition written = model.definition();
        boolean showsValues =
                written.patches() != null || !written.loss().when().isBlank();
        List<Object> subject = List.of(
                model.equations(),
                written.loss(),
                written.scenarios(),
                written.header().timeUnit(),
                showsValues ? written : "");
        if (subject.equals(shown)) {
            return;
        }
        shown = subject;
        writer.submit(() -> {
            EquationTypesetter typesetter = EquationTypesetter.of(this, model);
            List<Block> blocks = new ArrayList<>(EquationText.blocks(model));
            if (!written.loss().equals(Definition.Loss.DEFAULT)) {
                blocks.add(EquationText.question(Document.of(model)));
            }
            List<Item> next = new ArrayList<>();
            for (Block block : blocks) {
                next.add(new Heading(block.title(), block.meaning()));
                block.matrices().forEach(matrix -> next.add(new Grid(matrix, typesetter)));
                block.lines().forEach(line -> next.add(new Equation(line, typesetter)));
            }
            Platform.runLater(() -> update(next));
        });
    }

    private void update(List<Item> next) {
        if (next.size() != items.size()) {
            items.setAll(next);
            flow.showAsFirst(0);
        }
        for (int i = 0; i < next.size(); i++) {
            if (!next.get(i).equals(items.get(i))) {
                items.set(i, next.get(i));
            }
        }
    }

    private void scroll(KeyEvent event) {
        double distance = switch (event.getCode()) {
            case UP -> -SCROLL_STEP;
            case DOWN -> SCROLL_STEP;
            case PAGE_UP -> SCROLL_STEP - getHeight();
            case PAGE_DOWN -> getHeight() - SCROLL_STEP;
            default -> 0;
        };
        if (distance != 0) {
            flow.scrollYBy(distance);
            event.consume();
        }
    }

    private Node node(Item item) {
        if (item instanceof Heading heading) {
            VBox box = new VBox(Controls.paragraph(heading.title(), "table-title"));
            if (!heading.meaning().isEmpty()) {
                box.getChildren().add(Controls.paragraph(heading.meaning(), "quiet"));
            }
            box.getStyleClass().add("block-heading");
            return box;
        }
        if (item instanceof Grid grid) {
            return grid.typesetter().set(grid.matrix());
        }
        Equation equation = (Equation) item;
        return equation.typesetter().set(equation.line());
    }
}
