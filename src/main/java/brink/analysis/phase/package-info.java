/** The deterministic skeleton of a model: its equilibria and orbits, and thresholds measured from them. */
package brink.analysis.phase;
