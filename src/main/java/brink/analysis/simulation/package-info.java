/**
 * Random paths of a model, by the exact jump process or the Langevin equation. A {@link
 * brink.analysis.simulation.Simulator} starts runs; ensembles, first passages and long paths are built on it. A run
 * depends on its seed and replicate number alone, never on the threads.
 */
package brink.analysis.simulation;
