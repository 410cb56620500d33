package brink.analysis.extinction;

import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.numerics.chain.Dissection;

/** Refuses a lattice before it is eliminated, if it would need too much memory or work. */
final class LatticeBudget {
    /** The rest of the heap is left to the collector and to other work. */
    private static final double HEAP_SHARE = 0.7;
    /** No chain needs less than this for each state. */
    private static final double LEAST_BYTES = 500;

    private static final double LEAST_OPERATIONS = 3000;

    private static final double ELIMINATIONS_FOR_RISK = 3;

    private LatticeBudget() {}

    /** The most states worth listing. */
    static int states(Effort effort) {
        // With millions of states, listing and ordering them takes longer than the operations do.
        double affordable =
                Math.min(effort.operations() / LEAST_OPERATIONS, Math.max(1e6, 5 * Math.sqrt(effort.operations())));
        return (int) Math.min(4e6, Math.min(bytes() / LEAST_BYTES, affordable));
    }

    static void check(Dissection plan, int states, double extraBytes, double costFactor, Effort effort) {
        double needed = plan.bytes() + extraBytes;
        String size = "The lattice has " + states + " states and needs ";
        if (needed > bytes()) {
            throw new NotApplicableException(size + gigabytes(needed) + " of memory, with " + gigabytes(bytes())
                    + " to spare. Use smaller populations, or raise -Xmx in JAVA_OPTS.");
        }
        double operations = plan.operations() * costFactor;
        if (operations > effort.operations()) {
            throw new NotApplicableException(
                    size + Numbers.significant(operations, 2) + " operations, above the limit of "
                            + Numbers.significant(effort.operations(), 2) + "." + advice(effort));
        }
    }

    /** Random draws join each state to most others, so the cost is known, and high, before any is listed. */
    static void checkDense(double states, boolean risks, Effort effort) {
        double operations = (risks ? ELIMINATIONS_FOR_RISK : 1) * states * states * states / 3;
        if (operations > effort.operations()) {
            throw new NotApplicableException("Random draws link most of the lattice's " + Numbers.significant(states, 2)
                    + " states to one another, which needs " + Numbers.significant(operations, 2) + " operations."
                    + advice(effort));
        }
    }

    static NotApplicableException tooMany(double states, Effort effort) {
        return new NotApplicableException("The lattice would have up to " + Numbers.significant(states, 2)
                + " states, which is too many." + advice(effort));
    }

    private static String advice(Effort effort) {
        return effort.operations() < Effort.FULL.operations()
                ? " " + Effort.MORE
                : " Use smaller populations or a lower cap.";
    }

    private static double bytes() {
        return HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    }

    private static String gigabytes(double bytes) {
        return Numbers.significant(bytes / 1e9, 3) + " GB";
    }
}
