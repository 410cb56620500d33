/** The Sweep tab: a measure over parameters, the bifurcation diagram, and the sensitivity chart. */
package brink.view.sweep;
