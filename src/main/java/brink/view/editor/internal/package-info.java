/** The parts of the editor's draft that are grids rather than rows: patches and the stage matrix. */
package brink.view.editor.internal;
