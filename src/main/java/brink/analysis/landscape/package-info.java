/**
 * The quasi-potential of two species on a grid, measured from stable points and limit cycles, with the basins and the
 * barriers between them. {@link brink.analysis.landscape.LandscapeAnalysis} is the way in.
 */
package brink.analysis.landscape;
