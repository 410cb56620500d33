/**
 * The ray method of Roozen, <i>Equilibrium and extinction in stochastic population dynamics</i>: the most likely paths
 * away from a stable equilibrium, and the action W along them, with probability ∝ exp(−W).
 *
 * <p>The requests are {@link brink.analysis.rays.RayToPoint}, {@link brink.analysis.rays.ExitRays}, {@link
 * brink.analysis.rays.RayContours}, {@link brink.analysis.rays.InitialValueRays} and {@link
 * brink.analysis.rays.Potential}. Beneath them {@code internal.solver} finds rays and {@code internal.contour} follows
 * their ends round a contour. With one free species, {@code LineAction} needs only quadrature.
 */
package brink.analysis.rays;
