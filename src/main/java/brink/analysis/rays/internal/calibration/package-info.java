/** Integrates the density, with its prefactor, to find the action within which a given share of it lies. */
package brink.analysis.rays.internal.calibration;
