package brink.ui.editor;

import brink.base.Symbols;
import brink.compute.Coalescer;
import brink.model.Equations;
import brink.model.Model;
import brink.ui.controls.Controls;
import brink.view.editor.EquationText;
import brink.view.editor.EquationText.Block;
import brink.view.editor.EquationText.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
import org.jspecify.annotations.Nullable;

/** The equations of the model in force, typeset. Only those in sight are built. */
final class EquationsPane extends StackPane {
    private static final double SCROLL_STEP = 40;

    private sealed interface Item {}

    private record Heading(String title, String meaning) implements Item {}

    private record Equation(Line line, EquationTypesetter typesetter) implements Item {}

    private final ObservableList<Item> items = FXCollections.observableArrayList();
    private final VirtualFlow<Item, Cell<Item, Node>> flow =
            VirtualFlow.createVertical(items, item -> Cell.wrapNode(node(item)));
    private final Coalescer writer = new Coalescer("brink-equations");
    private @Nullable Equations shown;

    EquationsPane() {
        setId("equations");
        getStyleClass().add("equations");
        setAccessibleText("The equations of the model");
        // A long term wraps to the width of this pane.
        widthProperty().subscribe(() -> lookupAll(".words").forEach(words -> ((Parent) words).requestLayout()));
        setFocusTraversable(true);
        addEventHandler(KeyEvent.KEY_PRESSED, this::scroll);
        getChildren().add(new VirtualizedScrollPane<>(flow, ScrollBarPolicy.NEVER, ScrollBarPolicy.AS_NEEDED));
    }

    void show(Model model) {
        if (model.equations().equals(shown)) {
            return;
        }
        shown = model.equations();
        writer.submit(() -> {
            Set<String> species =
                    model.speciesNames().stream().map(Symbols::pretty).collect(Collectors.toSet());
            Set<String> names = model.equations().scope().names().stream()
                    .map(Symbols::pretty)
                    .collect(Collectors.toSet());
            EquationTypesetter typesetter = new EquationTypesetter(this, species, names);
            List<Item> next = new ArrayList<>();
            for (Block block : EquationText.blocks(model)) {
                next.add(new Heading(block.title(), block.meaning()));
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
            VBox box = new VBox(
                    Controls.paragraph(heading.title(), "table-title"), Controls.paragraph(heading.meaning(), "quiet"));
            box.getStyleClass().add("block-heading");
            return box;
        }
        Equation equation = (Equation) item;
        return equation.typesetter().set(equation.line());
    }
}
