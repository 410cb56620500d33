/** The Exit view: a region between level curves, and when and where it is left. */
package brink.view.exit;
