/** What the window is showing, as observable values. Used on the UI thread only. */
package brink.ui.state;
