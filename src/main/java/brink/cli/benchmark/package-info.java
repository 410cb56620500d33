/** Times whole runs of Brink beside other programs, and measures the real window. */
package brink.cli.benchmark;
