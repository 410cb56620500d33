package brink.ui.editor;

import brink.view.editor.Cell;
import javafx.scene.Node;

/** The controls for one part of a model. */
interface SectionEditor {
    Node node();

    /** Shows a cell and gives it the focus. */
    void focus(Cell cell);
}
