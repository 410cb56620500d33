/** Random draws within formulas: their distributions, how they are parsed, and how they are evaluated. */
package brink.model.draw;
