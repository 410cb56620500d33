/** The controls for the question and the scenario. Not offered to users of the Java API. */
package brink.ui.panels.internal;
