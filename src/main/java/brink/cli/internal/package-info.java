/** Results as the JSON and the tables that commands print. */
package brink.cli.internal;
