/** Numerical routines that several methods share. They are not part of the Java API. */
package brink.numerics.internal;
