package brink.ui.controls;

import javafx.scene.layout.VBox;

/**
 * A {@link VBox} that remembers its heights for one width. JavaFX does not where text wraps, and so would measure every
 * control of a panel several times over whenever one number in it changed.
 */
public class Column extends VBox {
    private double minimumFor = Double.NaN;
    private double minimum;
    private double preferredFor = Double.NaN;
    private double preferred;

    @Override
    public void requestLayout() {
        minimumFor = Double.NaN;
        preferredFor = Double.NaN;
        super.requestLayout();
    }

    @Override
    protected double computeMinHeight(double width) {
        if (width != minimumFor) {
            minimum = super.computeMinHeight(width);
            minimumFor = width;
        }
        return minimum;
    }

    @Override
    protected double computePrefHeight(double width) {
        if (width != preferredFor) {
            preferred = super.computePrefHeight(width);
            preferredFor = width;
        }
        return preferred;
    }
}
