/** Counts of a population over time, apart from any file that they came from. */
package brink.model.census;
