/** The engines that take a model of events alone one event at a time, and the loops generated for them. */
package brink.analysis.simulation.internal.exact;
