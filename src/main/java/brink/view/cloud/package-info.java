/** The simulated dot cloud on the phase plane, and the settings of the long run behind it. */
package brink.view.cloud;
