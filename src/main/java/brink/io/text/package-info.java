/** Turns files into text, whatever encoding and line ends they were saved with. */
package brink.io.text;
