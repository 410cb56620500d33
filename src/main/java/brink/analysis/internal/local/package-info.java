/** Which part of a model the local methods speak of, and how far they can be trusted there. */
package brink.analysis.internal.local;
