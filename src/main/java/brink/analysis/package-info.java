/** The contract between a computation and whoever runs it. Each method has a package of its own below this one. */
package brink.analysis;
