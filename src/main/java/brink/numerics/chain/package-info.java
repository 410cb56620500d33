/**
 * Continuous-time Markov chains on a grid that end by absorption: mean times, occupation and the law of the time, from
 * an elimination that never subtracts.
 */
package brink.numerics.chain;
