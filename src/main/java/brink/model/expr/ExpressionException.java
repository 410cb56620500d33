package brink.model.expr;

import brink.base.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mistake in the text of an expression. The message gives the cause; {@link #offset} gives the place. */
public final class ExpressionException extends InputException {
    private static final long serialVersionUID = 1;

    private final int offset;
    private final @Nullable String unknownName;

    ExpressionException(String message, int offset, @Nullable String unknownName) {
        super(message);
        this.offset = offset;
        this.unknownName = unknownName;
    }

    /** Characters from the start of the expression, counted from 0. */
    public int offset() {
        return offset;
    }

    /** The name that is not defined, if that is the mistake. */
    public Optional<String> unknownName() {
        return Optional.ofNullable(unknownName);
    }
}
