/** The centre of the window: the tabs, and the plots, drawn on a thread of their own. */
package brink.ui.plots;
