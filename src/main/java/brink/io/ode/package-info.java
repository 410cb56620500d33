/** The {@code .ode} files of Ermentrout's XPPAUT. */
package brink.io.ode;
