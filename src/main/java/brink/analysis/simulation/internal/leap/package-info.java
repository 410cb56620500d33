/** Tau-leaping: many events at once where counts are large, and one at a time where they are not. */
package brink.analysis.simulation.internal.leap;
