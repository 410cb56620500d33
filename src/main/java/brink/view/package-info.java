/**
 * Turns results into figures and words. A {@link brink.view.View} is plain data in and plain data out, so the window,
 * the {@code figure} command and the report all show the same thing. Each view has a package below this one.
 */
package brink.view;
