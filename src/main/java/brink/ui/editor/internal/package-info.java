/** What the editor shares with the rest of the window. Not offered to users of the Java API. */
package brink.ui.editor.internal;
