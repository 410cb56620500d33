/** Stage matrices as spreadsheets hold them, and the models that they make. */
package brink.io.internal.matrix;
