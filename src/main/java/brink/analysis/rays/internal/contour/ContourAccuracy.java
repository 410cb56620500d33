package brink.analysis.rays.internal.contour;

/** How closely a contour is traced. Each number is an error in the action, as a share of it. */
public enum ContourAccuracy {
    FULL(1e-6, 1e-4, 1e-5, 1e-4),
    /** A calibrated action is itself known only to two or three digits. */
    CALIBRATED(1e-5, 1e-4, 1e-5, 1e-4),
    /** Right to about a pixel, for the steps of a drag. */
    DRAFT(5e-4, 3e-3, 1e-3, 5e-3);

    /** Of the rays that the contour is drawn through. */
    public final double tolerance;
    /** Of the rays that are only there to be seen. */
    public final double drawnTolerance;

    final double straying;
    final double mismatch;

    ContourAccuracy(double tolerance, double straying, double mismatch, double drawnTolerance) {
        this.tolerance = tolerance;
        this.straying = straying;
        this.mismatch = mismatch;
        this.drawnTolerance = drawnTolerance;
    }
}
