package brink.figure.render.internal.drawing;

import brink.figure.Dash;

/** How a path is stroked. Ends are square-cut, except that dots are round. */
public record StrokeStyle(int argb, double width, Dash dash) {
    public static StrokeStyle solid(int argb, double width) {
        return new StrokeStyle(argb, width, Dash.SOLID);
    }

    public boolean roundEnds() {
        return dash == Dash.DOTTED;
    }

    /** Lengths on and off in turn; empty for a solid line. */
    public float[] pattern() {
        float unit = (float) (0.7 + 0.55 * width);
        return switch (dash) {
            case SOLID -> new float[0];
            case DASHED -> new float[] {3.4f * unit, 2 * unit};
            case DOTTED -> new float[] {0.2f * unit, 2.1f * unit};
            case DASH_DOT -> new float[] {4.4f * unit, 1.5f * unit, unit, 1.5f * unit};
            case LONG_DASH -> new float[] {6.5f * unit, 1.7f * unit};
        };
    }
}
