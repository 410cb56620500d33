/**
 * Leaving a region between level curves: the bounds of Gard, "Transient effects of stochastic multi-population models",
 * and the true time and side of exit from the backward equation and from simulation.
 */
package brink.analysis.exit;
