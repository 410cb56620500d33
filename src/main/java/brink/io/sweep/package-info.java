/** A sweep as text, for other machines, and its finished cells as a file, for resuming. */
package brink.io.sweep;
