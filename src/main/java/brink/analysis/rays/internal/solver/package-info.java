/** Solves for one ray by collocation, and moves from ray to ray by continuation. */
package brink.analysis.rays.internal.solver;
