package brink.base;

import org.jspecify.annotations.Nullable;

/** Bad input. The message names the place and the cause. */
public class InputException extends BrinkException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message, null);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
