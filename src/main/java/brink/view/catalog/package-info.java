/** The list of all views, and look-ups across them. */
package brink.view.catalog;
