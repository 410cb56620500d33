/** What layout and every surface share: page geometry, scales, colours, measured text and the surface itself. */
package brink.figure.render.internal.drawing;
