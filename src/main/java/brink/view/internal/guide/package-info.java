/** What helps a newcomer to find the way: the views by question, and their pages of the manual. */
package brink.view.internal.guide;
