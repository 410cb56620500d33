/** What a reader of simulated results must be told, in sentences that the window and the command line share. */
package brink.analysis.simulation.internal.caveat;
