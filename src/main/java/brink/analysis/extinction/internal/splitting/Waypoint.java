package brink.analysis.extinction.internal.splitting;

import brink.model.expr.Expr;

/**
 * A place towards which runs are split.
 *
 * @param margin how far a state is from it: positive before, and 0 or less there
 * @param side the side of the runs' boundary that it is, or −1 if they pass through it
 * @param species the species that is at its level there, or −1
 * @param timeAfter roughly the mean time from there to a loss, for a place where runs end but are not lost; otherwise 0
 */
record Waypoint(Expr margin, int side, int species, double timeAfter) {
    boolean isLoss() {
        return side >= 0 && timeAfter == 0;
    }
}
