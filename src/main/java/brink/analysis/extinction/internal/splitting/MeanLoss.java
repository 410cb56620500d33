package brink.analysis.extinction.internal.splitting;

import brink.base.UncertainValue;
import java.util.List;

/**
 * The mean time to a loss, and what the loss is like.
 *
 * @param chances for each state variable, that it is the one lost
 * @param states for each, the mean state then; empty if it never was
 * @param paths runs to the loss, if they were asked for
 * @param basis the ensembles, in a few words
 * @param note what else to know, in sentences, or empty
 */
public record MeanLoss(
        UncertainValue logTime,
        UncertainValue logMedian,
        List<UncertainValue> chances,
        List<List<Double>> states,
        List<LossPath> paths,
        String basis,
        String note) {}
