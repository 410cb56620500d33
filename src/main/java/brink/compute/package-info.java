/** Runs analyses in the background: the newest request wins, work can be cancelled, and results are cached. */
package brink.compute;
