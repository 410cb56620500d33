/** Teaching aids: the gallery, lessons and animation. */
package brink.ui.demo;
