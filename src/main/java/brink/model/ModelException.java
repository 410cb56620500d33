package brink.model;

import brink.base.InputException;
import brink.model.expr.ExpressionException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mistake in a {@link Definition}. */
public final class ModelException extends InputException {
    private static final long serialVersionUID = 1;

    private final transient Place place;
    private final String reason;

    ModelException(Definition definition, Place place, String reason, @Nullable ExpressionException cause) {
        super("In " + place.describe(definition) + ": " + reason, cause);
        this.place = place;
        this.reason = reason;
    }

    public Place place() {
        return place;
    }

    /** The message without its place, for showing beside the field. */
    public String reason() {
        return reason;
    }

    /** The offset and any unknown name, when the mistake is inside a formula. */
    public Optional<ExpressionException> inFormula() {
        return getCause() instanceof ExpressionException cause ? Optional.of(cause) : Optional.empty();
    }
}
