/** The Extinction view, the quasi-stationary layer of the phase plane, and the wording of their results. */
package brink.view.extinction;
