package brink.analysis.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The direct method, generated for one model.
 *
 * @deprecated It was public only for generated code, which no longer uses it.
 */
@Deprecated
public interface DirectLoop {
    @Nullable
    Lane run(Lane first, int budget, double[] parameters, double[] thresholds);
}
