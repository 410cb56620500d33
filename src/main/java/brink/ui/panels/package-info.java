/** The columns beside the plots, and the status bar. */
package brink.ui.panels;
