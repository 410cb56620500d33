package brink.base;

import org.jspecify.annotations.Nullable;

/** Work that should have succeeded did not: a solver did not converge, a limit was met, or a disk is full. */
public class FailureException extends BrinkException {
    private static final long serialVersionUID = 1;

    public FailureException(String message) {
        super(message, null);
    }

    public FailureException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
