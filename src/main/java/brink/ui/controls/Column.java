package brink.ui.controls;

import brink.base.RecentValues;
import javafx.scene.layout.VBox;

/**
 * A {@link VBox} that remembers its heights until it changes. JavaFX does not where text wraps, and so would measure
 * every control of a panel several times over whenever one number in it changed.
 */
public class Column extends VBox {
    private static final int WIDTHS = 2;

    private RecentValues<Double, Double> minimum = new RecentValues<>(WIDTHS);
    private RecentValues<Double, Double> preferred = new RecentValues<>(WIDTHS);

    @Override
    public void requestLayout() {
        minimum = new RecentValues<>(WIDTHS);
        preferred = new RecentValues<>(WIDTHS);
        super.requestLayout();
    }

    @Override
    protected double computeMinHeight(double width) {
        return minimum.get(width, super::computeMinHeight);
    }

    @Override
    protected double computePrefHeight(double width) {
        return preferred.get(width, super::computePrefHeight);
    }
}
