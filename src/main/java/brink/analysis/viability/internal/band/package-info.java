/** Carries what a fit leaves open about the parameters through to the risk and to the forecast of the counts. */
package brink.analysis.viability.internal.band;
