/** The Fixation view, and the centre manifold and slow subspace on the phase plane. */
package brink.view.fixation;
