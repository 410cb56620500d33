/** How simulated results are told: the quantities shown and the warnings, shared by the window and the command line. */
package brink.analysis.simulation.internal.report;
