/** Proves from a model's formulas that totals of its species are a Markov chain of their own, and writes that chain. */
package brink.analysis.extinction.internal.totals;
