/** The risk of one species' fall to a level, in well under a millisecond, so that it can be found for every draw of a fit. */
package brink.analysis.viability.internal.line;
