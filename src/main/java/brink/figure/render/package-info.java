/**
 * Draws figures: {@link brink.figure.render.Renderer} for the window and {@link brink.figure.render.Export} for
 * files. One layout and one painter serve every surface, so they all agree. Safe to use from several threads.
 */
package brink.figure.render;
