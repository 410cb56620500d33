package brink.ui.controls;

import javafx.scene.control.Control;
import javafx.scene.layout.Region;

/**
 * Holds a control whose content changes far more often than its size. JavaFX would lay out the whole window each time
 * that a slider's thumb moved, or a field's text changed.
 */
public final class LayoutBoundary extends Region {
    private final Control control;
    private double wantedWidth;
    private double wantedHeight;

    public LayoutBoundary(Control control) {
        this.control = control;
        // A control that is not managed is laid out by itself.
        control.setManaged(false);
        control.needsLayoutProperty().addListener((property, was, needed) -> {
            if (!needed && (control.prefWidth(-1) != wantedWidth || control.prefHeight(-1) != wantedHeight)) {
                wantedWidth = control.prefWidth(-1);
                wantedHeight = control.prefHeight(-1);
                requestLayout();
            }
        });
        getChildren().add(control);
    }

    @Override
    protected double computeMinWidth(double height) {
        return control.minWidth(-1);
    }

    @Override
    protected double computePrefWidth(double height) {
        return control.prefWidth(-1);
    }

    @Override
    protected double computeMinHeight(double width) {
        return control.prefHeight(-1);
    }

    @Override
    protected double computePrefHeight(double width) {
        return control.prefHeight(-1);
    }

    @Override
    protected double computeMaxHeight(double width) {
        return control.prefHeight(-1);
    }

    @Override
    protected void layoutChildren() {
        control.resizeRelocate(0, 0, getWidth(), getHeight());
    }
}
