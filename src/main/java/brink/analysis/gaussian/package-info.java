/**
 * The local analysis of Roozen, <i>Equilibrium and extinction in stochastic population dynamics</i>: a normal law
 * around a stable equilibrium.
 */
package brink.analysis.gaussian;
