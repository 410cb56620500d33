/** The window in which a model is built and changed. */
package brink.ui.editor;
