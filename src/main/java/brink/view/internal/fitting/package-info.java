/** The Fit view, and the first minute with a table of counts and no model. */
package brink.view.internal.fitting;
