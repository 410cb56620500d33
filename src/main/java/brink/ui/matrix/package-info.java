/** Takes stage matrices from spreadsheets into the window and the editor. */
package brink.ui.matrix;
