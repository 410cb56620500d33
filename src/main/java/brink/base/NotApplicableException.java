package brink.base;

/** The input is sound, but this method has no answer for it. The message says why. */
public final class NotApplicableException extends BrinkException {
    private static final long serialVersionUID = 1;

    public NotApplicableException(String reason) {
        super(reason, null);
    }
}
