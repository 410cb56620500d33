/** The manual inside the window, and the ways in that a first start offers. */
package brink.ui.internal.guide;
