/**
 * The one model type. A {@link brink.model.Definition} is a model as written; {@link brink.model.Model} checks it and
 * evaluates it, in counts of individuals.
 */
package brink.model;
