/** Delimited text and workbooks as cells that know their places, with the numbers and dates that people write. */
package brink.io.internal.table;
