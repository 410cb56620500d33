/** Simulated populations against time: the long run, an ensemble, and the two methods side by side. */
package brink.view.series;
