/** The limits of the local analysis, in words for the window and the command line. */
package brink.analysis.gaussian.internal;
