/**
 * Rare losses by a weighted ensemble (Huber and Kim, "Weighted-ensemble Brownian dynamics simulations for protein
 * association reactions"). Runs that near a loss are split and those that recede are merged, with weights that keep
 * every expectation as it was.
 */
package brink.analysis.extinction.internal.splitting;
