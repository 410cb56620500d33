/**
 * The rate of escape along a ray, with its prefactor: the transport equation on the way, and the matching at a
 * threshold, a saddle or zero.
 */
package brink.analysis.rays.internal.prefactor;
