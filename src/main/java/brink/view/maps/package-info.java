/** The α–β maps of Roozen's Figures 1 to 3. */
package brink.view.maps;
