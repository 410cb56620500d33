/** The styles that the views share. */
package brink.figure.internal;
