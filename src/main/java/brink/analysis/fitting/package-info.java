/**
 * Runs fits. {@link brink.analysis.fitting.FitAnalysis} fits one model by the method that suits it, and {@link
 * brink.analysis.fitting.FamilyAnalysis} ranks the standard models of one or two series.
 */
package brink.analysis.fitting;
