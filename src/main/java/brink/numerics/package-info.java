/** Numerical routines that know nothing of populations, and that Commons Math and EJML do not offer. */
package brink.numerics;
