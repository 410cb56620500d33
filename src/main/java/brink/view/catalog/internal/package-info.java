/** Draws the figure that a workspace holds, from the plots of any view. */
package brink.view.catalog.internal;
