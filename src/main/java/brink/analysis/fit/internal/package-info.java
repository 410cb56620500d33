/**
 * What the methods of fitting share. A {@link brink.analysis.fit.internal.FitProblem} is a checked question, with its
 * unknowns as one vector. A method is a {@link brink.analysis.fit.internal.Likelihood} of that vector, and a {@link
 * brink.analysis.fit.internal.ParameterSearch} maximises one.
 */
package brink.analysis.fit.internal;
