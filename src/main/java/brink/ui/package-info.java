/** The window: the only code that uses JavaFX. It shows what views describe, and computes nothing on its thread. */
package brink.ui;
