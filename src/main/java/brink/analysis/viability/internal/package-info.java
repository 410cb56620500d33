/**
 * Will a population last, and what would help: the risk of a loss under each scenario, by simulation on common random
 * numbers and exactly where that fits, with the values that keep it under a target.
 */
package brink.analysis.viability.internal;
