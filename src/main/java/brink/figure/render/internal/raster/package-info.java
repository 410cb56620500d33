/** Draws into pixels: exactly for PNG files, and with short cuts for the screen. */
package brink.figure.render.internal.raster;
