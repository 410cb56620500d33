/**
 * Genetic drift between two competing types: the reduction to one slow variable of Constable and McKane, "Models of
 * genetic drift as limiting forms of the Lotka-Volterra competition model", and the chance and time of fixation.
 */
package brink.analysis.fixation;
