/** The grid of nodes, and the ordered line integral method that spreads the action over it. */
package brink.analysis.landscape.internal.grid;
