package brink.compute;

import brink.base.BrinkException;

/** Words for anything that goes wrong in the background. */
public final class Faults {
    private Faults() {}

    /** A sentence for the user. A defect in Brink itself is also logged, so that it can be reported. */
    public static String describe(Throwable problem) {
        if (problem instanceof BrinkException expected) {
            return expected.getMessage();
        }
        if (problem instanceof LinkageError && problem.getCause() instanceof BrinkException wrapped) {
            return wrapped.getMessage();
        }
        if (problem instanceof OutOfMemoryError) {
            return "There is not enough memory for this.";
        }
        System.getLogger("brink").log(System.Logger.Level.ERROR, "Unexpected failure", problem);
        return "This failed because of a defect in Brink: " + problem + ".";
    }
}
