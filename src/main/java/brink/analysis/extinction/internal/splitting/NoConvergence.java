package brink.analysis.extinction.internal.splitting;

import brink.base.NotApplicableException;

/** How splitting says that it has no number it can stand by. Each takes a clause to follow a colon. */
final class NoConvergence {
    private NoConvergence() {}

    static NotApplicableException because(String clause) {
        return new NotApplicableException("Splitting did not converge: " + clause + ".");
    }

    static NotApplicableException forWantOfWork(String clause) {
        return because(clause + ". Use smaller populations, or allow more effort");
    }
}
