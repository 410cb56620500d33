/** The Landscape tab, and the phase-plane layer that checks rays against it. */
package brink.view.landscape;
