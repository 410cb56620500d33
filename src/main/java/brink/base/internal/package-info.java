/** Small shared parts that are not offered to users of the Java API. */
package brink.base.internal;
