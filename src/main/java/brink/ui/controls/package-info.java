/** Small controls that every part of the window uses. */
package brink.ui.controls;
