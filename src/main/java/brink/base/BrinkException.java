package brink.base;

import org.jspecify.annotations.Nullable;

/** A problem whose message is a complete sentence for the user, shown with no stack trace. */
public abstract class BrinkException extends RuntimeException {
    private static final long serialVersionUID = 1;

    protected BrinkException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
