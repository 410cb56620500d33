/** Tables of counts over time, as people save them. */
package brink.io.census;
