/**
 * What can be told about a loss from a model's structure, before any method is run: which species bear on it, whether
 * events can reach it, and whether the populations may grow out of its reach. Not offered to users.
 */
package brink.analysis.extinction.internal;
