/** A fitted workspace's uncertainty as every view and command shows it: a band on the risk, in words and as marks. */
package brink.view.internal.band;
