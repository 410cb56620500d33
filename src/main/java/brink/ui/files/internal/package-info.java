/** The figure editor: its state, its preview and its forms. */
package brink.ui.files.internal;
