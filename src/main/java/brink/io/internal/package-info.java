/** What the front ends need to know of files on the disk. Not offered to users of the Java API. */
package brink.io.internal;
