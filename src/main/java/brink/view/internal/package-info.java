/** What the views, the window and the commands share. Not offered to users of the Java API. */
package brink.view.internal;
