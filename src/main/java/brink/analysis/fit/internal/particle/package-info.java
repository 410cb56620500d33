/**
 * Fitting by simulation, for any model that can be run.
 *
 * <p>{@link brink.analysis.fit.internal.particle.ParticleLikelihood} estimates the likelihood with a bootstrap filter
 * (Gordon, Salmond and Smith, "Novel approach to nonlinear/non-Gaussian Bayesian state estimation"). {@link
 * brink.analysis.fit.internal.particle.ParticleSearch} maximises, samples and profiles that noisy estimate. Each pass of
 * the filter runs on one thread from a seed of its own, and threads share out whole passes, so no result depends on
 * their number.
 */
package brink.analysis.fit.internal.particle;
