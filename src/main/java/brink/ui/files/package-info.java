/** Opening, saving and exporting from the window. */
package brink.ui.files;
