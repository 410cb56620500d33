/**
 * How a workspace holds a fit: in its settings, so that the fit is saved, undone and exported with them. {@link
 * brink.view.internal.fitted.FitSettings} is the question, and {@link brink.view.internal.fitted.FittedDocuments} applies
 * and reads back the answer.
 */
package brink.view.internal.fitted;
