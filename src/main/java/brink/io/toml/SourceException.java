package brink.io.toml;

import brink.base.InputException;
import org.jspecify.annotations.Nullable;

/** A mistake at a line and column of a model file, both counted from 1. */
public final class SourceException extends InputException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final int column;

    public SourceException(int line, int column, String reason, @Nullable Throwable cause) {
        super("Line " + line + ", column " + column + ": " + reason, cause);
        this.line = line;
        this.column = column;
    }

    public int line() {
        return line;
    }

    public int column() {
        return column;
    }
}
