/**
 * The backward Kolmogorov equation on an interval or a rectangle: moments of the exit time, and the probability of each
 * side. Start at {@link brink.numerics.backward.BackwardEquation}.
 */
package brink.numerics.backward;
