/** What the readers of other programs' model files share. */
package brink.io.foreign;
