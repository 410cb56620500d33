package brink.figure;

/** Line patterns that can be told apart in greyscale. */
public enum Dash {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT,
    LONG_DASH
}
