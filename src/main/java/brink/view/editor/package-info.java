/** Editing a model as tables or as text, and its equations for reading: all of the editor that needs no window. */
package brink.view.editor;
