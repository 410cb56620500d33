/** The phase plane, and the phase line of a model with one free species. */
package brink.view.phase;
