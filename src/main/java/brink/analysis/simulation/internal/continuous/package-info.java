/** The engines that integrate: the Langevin equation, and events beside deterministic terms or noise. */
package brink.analysis.simulation.internal.continuous;
