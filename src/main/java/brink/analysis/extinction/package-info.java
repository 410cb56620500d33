/**
 * How long populations last, which is lost first, and the risk by a given time. A {@link
 * brink.analysis.extinction.Question} goes to a {@link brink.analysis.extinction.Method}, and every method answers
 * with an {@link brink.analysis.extinction.Estimate}.
 */
package brink.analysis.extinction;
