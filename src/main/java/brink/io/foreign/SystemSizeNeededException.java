package brink.io.foreign;

import brink.base.InputException;

/** The model is in densities or moles, and can be opened once the user says how many individuals a unit holds. */
public final class SystemSizeNeededException extends InputException {
    private static final long serialVersionUID = 1;

    /** The reason is a sentence on what shows that the model is not in counts. */
    public SystemSizeNeededException(String reason) {
        super(reason + " Brink counts individuals, so it needs a system size: how many individuals make one unit"
                + " (1 to take the numbers as they stand).");
    }
}
