package brink.analysis.sweep;

import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Progress;
import brink.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A measure over the values of one or two parameters. Cells are numbered with the last parameter changing fastest. */
public record Sweep(Model model, List<Variation> variations, Gauge gauge) {
    public static final int MAX_CELLS = 1_000_000;

    public Sweep {
        variations = List.copyOf(variations);
        if (variations.isEmpty() || variations.size() > 2) {
            throw new InputException("A sweep varies one or two parameters, not " + variations.size() + ".");
        }
        if (variations.stream().map(Variation::name).distinct().count() < variations.size()) {
            throw new InputException("A sweep of two parameters needs two different ones.");
        }
        if (variations.stream().mapToLong(Variation::count).reduce(1, (a, b) -> a * b) > MAX_CELLS) {
            throw new InputException("A sweep can have up to " + MAX_CELLS + " cells.");
        }
        variations.forEach(variation -> model.value(variation.name()));
    }

    public int size() {
        return variations.get(0).count() * rows();
    }

    /** The number of values of the second parameter, or 1. */
    public int rows() {
        return variations.size() == 2 ? variations.get(1).count() : 1;
    }

    /** The value of each varied parameter in a cell. */
    public double[] point(int cell) {
        return IntStream.range(0, variations.size())
                .mapToDouble(axis -> variations.get(axis).value(index(cell, axis)))
                .toArray();
    }

    /** Computes one cell. It depends on nothing but this sweep and its number, so it may run anywhere, in any order. */
    public Cell cell(int cell, Progress progress) {
        try {
            return gauge.read(set(model, variations, point(cell)), progress);
        } catch (BrinkException e) {
            return Cell.failed(e.getMessage());
        }
    }

    /** Every cell, those of a coarse grid first. */
    public List<Integer> coarseToFine() {
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingInt(cell -> -coarseness(cell)))
                .toList();
    }

    /** A model with the varied parameters at a point. */
    public static Model set(Model model, List<Variation> variations, double... point) {
        Model changed = model;
        for (int axis = 0; axis < variations.size(); axis++) {
            changed = changed.with(variations.get(axis).name(), point[axis]);
        }
        return changed;
    }

    /**
     * A model that is the same whatever values the varied parameters have now, so that a request made from it stays
     * equal when they are set. It is rounded, because parameters that follow others gather rounding errors.
     */
    public static Model anchored(Model model, List<Variation> variations) {
        try {
            double[] middle = variations.stream().mapToDouble(v -> v.at(0.4375)).toArray();
            Model moved = set(model, variations, middle);
            return moved.withValues(
                    Arrays.stream(moved.values()).map(Sweep::rounded).toArray());
        } catch (InputException e) {
            return model;
        }
    }

    private static double rounded(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(12)).doubleValue() : value;
    }

    private int index(int cell, int axis) {
        return axis == 0 ? cell / rows() : cell % rows();
    }

    private int coarseness(int cell) {
        return IntStream.range(0, variations.size())
                .map(axis -> variations.get(axis).coarseness(index(cell, axis)))
                .min()
                .orElseThrow();
    }
}
