/** The deterministic backdrop that every plane of two species can use. */
package brink.view.flow;
