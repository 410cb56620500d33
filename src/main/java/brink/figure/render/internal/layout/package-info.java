/** Places the axes, legend, captions and marks of a figure, and paints them on any surface. */
package brink.figure.render.internal.layout;
