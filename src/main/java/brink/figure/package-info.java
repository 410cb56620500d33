/**
 * Describes a figure once, in data coordinates and with colours by role; {@code brink.figure.render} draws it.
 *
 * <pre>{@code
 * Figure.of("Risk of loss", Axis.of("Time (years)"), Axis.of("Probability").range(0, 1))
 *         .with("Exact", Line.of(times, risk, Style.BLUE))
 *         .with("Simulated", Band.of(times, low, high, Style.ORANGE), Line.of(times, mean, Style.ORANGE.dashed()))
 *         .with(Rule.horizontal(0.5, Style.MUTED.dotted()))
 *         .withNote("12 runs were cut off at the horizon.");
 * }</pre>
 *
 * <p>Arrays are shared, not copied: do not change one after giving it to a mark. Text is plain Unicode (α, N₁, 10⁻³),
 * never markup. Sizes on the page are in points of 1/96 inch, which are pixels on an ordinary screen.
 */
package brink.figure;
