/** Choosing, changing and keeping named scenarios. Not offered to users of the Java API. */
package brink.view.internal.scenario;
