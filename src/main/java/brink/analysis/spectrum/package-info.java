/**
 * How fluctuations round a stable equilibrium unfold in time: the spectral density and auto-covariance matrices of
 * Geritz's "Stochastic population models", section 11.3, from the linear theory and from simulation.
 */
package brink.analysis.spectrum;
