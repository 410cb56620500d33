package brink.analysis.simulation.internal.exact;

import org.jspecify.annotations.Nullable;

/**
 * The direct method, generated for one model by {@link DirectLoopWriter}. It takes only ordinary events, with the very
 * arithmetic of {@link DirectRun}, and hands everything else back. Public only so that generated code can implement it.
 */
public interface EventLoop {
    /**
     * Takes an event in each lane of a ring in turn. Lanes are independent, so the processor overlaps their work.
     *
     * @return the first lane that has met a boundary, has a bad rate or would pass its limit; or null after {@code
     *     budget} events
     */
    @Nullable
    LoopLane run(LoopLane first, int budget, double[] parameters, double[] thresholds);
}
