/** The layers of the phase plane that come from rays: contours, their rays, exits, and Roozen's Figure 5. */
package brink.view.rays;
