/** Figures as part of the workspace: their panels and edits, held as view settings. */
package brink.view.internal.figure;
