/** The Stages view: the life cycle of a stage matrix, its stable stages and what its growth depends on. */
package brink.view.stages;
