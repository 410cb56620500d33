/** What every simulation engine shares: a run and its clock, random numbers, interventions, boundary and limits. */
package brink.analysis.simulation.internal.run;
