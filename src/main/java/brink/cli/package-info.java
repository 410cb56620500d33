/** The command line. Results go to standard output, and progress and messages to standard error. */
package brink.cli;
