/** Simulated paths, played over the phase plane. */
package brink.view.motion;
