/** The rate of a loss in large populations: every way out summed, and checked against smaller copies of the model. */
package brink.analysis.extinction.internal.asymptotic;
