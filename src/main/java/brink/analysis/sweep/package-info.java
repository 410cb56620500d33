/**
 * How results depend on parameters: maps and curves of any measure, the branches of equilibria, and the sensitivity of
 * the time to extinction. Every cell, wherever it runs, is computed by {@link brink.analysis.sweep.Sweep#cell}.
 */
package brink.analysis.sweep;
