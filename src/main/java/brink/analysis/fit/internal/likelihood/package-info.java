/** The likelihoods that need no random numbers: of a trajectory, of a Kalman filter, and of the master equation. */
package brink.analysis.fit.internal.likelihood;
