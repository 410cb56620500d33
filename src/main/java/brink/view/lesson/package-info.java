/** Lessons and the papers' figures, turned from data files into workspaces. */
package brink.view.lesson;
