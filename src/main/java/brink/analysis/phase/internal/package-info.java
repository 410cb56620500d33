/** What Newton's method and explicit steps miss: multiple roots, states held on a threshold, and stiff orbits. */
package brink.analysis.phase.internal;
