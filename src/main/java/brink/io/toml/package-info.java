/** Brink's own model file. */
package brink.io.toml;
