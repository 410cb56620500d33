/** Spectra and covariances against lag: the linear theory drawn over estimates from simulation. */
package brink.view.spectrum;
