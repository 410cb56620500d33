/** The Viability view, and the words and tables that it shares with the command. */
package brink.view.internal.viability;
