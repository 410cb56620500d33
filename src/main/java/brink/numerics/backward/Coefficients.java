package brink.numerics.backward;

/** The generator bx ∂x + by ∂y + ½ (axx ∂x² + 2 axy ∂x∂y + ayy ∂y²) of a diffusion. */
@FunctionalInterface
public interface Coefficients {
    int BX = 0;
    int BY = 1;
    int AXX = 2;
    int AXY = 3;
    int AYY = 4;

    /**
     * Writes the five coefficients at a point; in one dimension only {@link #BX} and {@link #AXX}, with y = 0. It is
     * called on one thread, and never on an absorbing side.
     */
    void evaluate(double x, double y, double[] out);
}
