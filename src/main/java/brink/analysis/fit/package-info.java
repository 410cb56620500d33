/**
 * What is asked of a fit to counts, and what comes back. {@code brink.analysis.fitting} runs one.
 *
 * <p>A {@link brink.analysis.fit.FitQuestion} is a model, one or more {@link brink.analysis.fit.CountSeries}, the
 * parameters to free, and how each {@link brink.analysis.fit.Observation} was counted. A {@link
 * brink.analysis.fit.FitResult} has the estimates with their intervals, and a weighted sample of {@link
 * brink.analysis.fit.ParameterDraw}s that carries their uncertainty into any other analysis.
 */
package brink.analysis.fit;
