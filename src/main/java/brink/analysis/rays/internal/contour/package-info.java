/** Follows the ends of rays round a contour of equal action, and joins the parts found. */
package brink.analysis.rays.internal.contour;
