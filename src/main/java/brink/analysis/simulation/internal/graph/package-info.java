/** Exact simulation of models with many events, at a cost for each event that barely grows with the model. */
package brink.analysis.simulation.internal.graph;
