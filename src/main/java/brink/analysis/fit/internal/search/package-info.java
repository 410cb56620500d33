/** Maximising a smooth likelihood, its profile intervals, and a sample of the values that it leaves possible. */
package brink.analysis.fit.internal.search;
