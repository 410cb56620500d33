package brink.analysis.phase;

import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The level at or below which a species counts as lost: one for all species, or one each. */
public record Threshold(List<Level> levels) {
    public static final Threshold ZERO = new Threshold(List.of(new Level(0, false)));

    /** A count, or a percentage of the equilibrium. */
    public record Level(double value, boolean percent) {}

    public Threshold {
        levels = List.copyOf(levels);
    }

    /** Reads text such as "0", "10%" or "5, 20%". */
    public static Threshold parse(String text) {
        if (text.isBlank()) {
            throw new InputException("A threshold is needed: a count, or a percentage such as 10%.");
        }
        return new Threshold(
                Arrays.stream(Numbers.split(text)).map(Threshold::level).toList());
    }

    /** The threshold of each species in counts, not rounded to whole numbers. */
    public double[] counts(Model model) {
        if (levels.size() != 1 && levels.size() != model.dimension()) {
            throw new InputException("The threshold needs one value, or one for each of "
                    + String.join(", ", model.speciesNames()) + "; it has " + levels.size() + ".");
        }
        return IntStream.range(0, model.dimension())
                .mapToDouble(i -> count(levels.get(levels.size() == 1 ? 0 : i), model, i))
                .toArray();
    }

    private static double count(Level level, Model model, int species) {
        if (!level.percent() || level.value() == 0) {
            return level.value();
        }
        Equilibrium equilibrium = Equilibria.of(model)
                .interior()
                .orElseThrow(() -> new NotApplicableException(
                        "A threshold in percent needs a positive equilibrium, and there is none. Give it as a count."));
        // 10% of an equilibrium computed as 49.999999999999 must be 5, or a lattice would lose a row.
        return new BigDecimal(level.value() / 100 * equilibrium.state()[species], new MathContext(11)).doubleValue();
    }

    private static Level level(String text) {
        boolean percent = text.endsWith("%");
        double value = Numbers.parse(percent ? text.substring(0, text.length() - 1) : text);
        if (value < 0) {
            throw new InputException("A threshold cannot be negative, and " + text + " is.");
        }
        return new Level(value, percent);
    }
}
