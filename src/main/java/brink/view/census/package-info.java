/** Observed counts on the phase plane and the time series. */
package brink.view.census;
