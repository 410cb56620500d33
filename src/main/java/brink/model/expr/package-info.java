/** Expressions: parsing, symbolic derivatives, printing, and compilation to bytecode. */
package brink.model.expr;
