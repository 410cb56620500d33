package brink.analysis.exit;

import brink.base.Progress;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Interval;
import brink.model.expr.MathFunction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The least value of an expression over a region, by interval branch and bound. Commons Math's optimisers return a
 * value that may be only a local minimum; a theorem's constant needs one that no point of the region goes below.
 *
 * @param proved no point of the region has a lower value
 * @param found the lowest value met, at {@code where}
 */
record GlobalMinimum(double proved, double found, double[] where) {
    private static final int MAX_BOXES = 30_000;
    private static final double[] NO_PARAMETERS = {};

    /** When a search may stop. */
    @FunctionalInterface
    interface Goal {
        boolean isMet(double proved, double found);
    }

    /** Searches the part of the region that lies in the box, until the goal is met or the effort is spent. */
    static GlobalMinimum search(Expr objective, ExitDomain domain, Interval[] box, Goal goal, Progress progress) {
        Search search = new Search(objective, domain, box);
        for (int k = 0; k < MAX_BOXES && !goal.isMet(search.proved(), search.found) && search.split(); k++) {
            progress.check();
        }
        return new GlobalMinimum(search.proved(), search.found, search.where);
    }

    /** Whether an expression is free of kinks and steps. */
    static boolean isSmooth(Expr expression) {
        if (expression instanceof Expr.Unary unary) {
            return !List.of(MathFunction.ABS, MathFunction.NOT, MathFunction.FLOOR, MathFunction.CEIL)
                            .contains(unary.function())
                    && isSmooth(unary.argument());
        }
        if (expression instanceof Expr.Binary binary) {
            return !binary.operator().isCall()
                    && !binary.operator().isComparison()
                    && isSmooth(binary.left())
                    && isSmooth(binary.right());
        }
        return !(expression instanceof Expr.Choice);
    }

    private record Cell(Interval[] box, double lowest) {}

    private static final class Search {
        private final Expr objective;
        private final List<Expr> gradient;
        private final ExitDomain domain;
        private final Interval[] whole;
        private final int[] relevant;
        private final double[] start;
        private final PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(Cell::lowest));
        private double found = Double.POSITIVE_INFINITY;
        private double[] where;

        Search(Expr objective, ExitDomain domain, Interval[] whole) {
            this.objective = objective;
            this.domain = domain;
            this.whole = whole;
            gradient = isSmooth(objective)
                    ? domain.model().equations().states().stream()
                            .map(species -> Derivative.of(objective, species))
                            .toList()
                    : List.of();
            relevant = IntStream.range(0, whole.length)
                    .filter(i -> objective.uses(x -> x.index() == i)
                            || domain.conditions().stream()
                                    .map(Condition::function)
                                    .anyMatch(f -> !(f instanceof Expr.Variable) && f.uses(x -> x.index() == i)))
                    .toArray();
            start = domain.start();
            where = start;
            sample(start);
            offer(whole);
        }

        double proved() {
            Cell first = cells.peek();
            return first == null ? found : Math.min(found, first.lowest);
        }

        /** Halves the most promising cell, if there is one. */
        boolean split() {
            Cell cell = relevant.length == 0 ? null : cells.poll();
            if (cell == null) {
                return false;
            }
            int widest = relevant[0];
            for (int i : relevant) {
                widest = share(cell.box, i) > share(cell.box, widest) ? i : widest;
            }
            Interval side = cell.box[widest];
            for (Interval half :
                    List.of(new Interval(side.low(), side.middle()), new Interval(side.middle(), side.high()))) {
                Interval[] box = cell.box.clone();
                box[widest] = half;
                offer(box);
            }
            return true;
        }

        private double share(Interval[] box, int i) {
            return box[i].width()
                    / Math.min(whole[i].width(), box[i].magnitude() + (start[i] == 0 ? 1 : Math.abs(start[i])));
        }

        private void offer(Interval[] box) {
            if (!domain.meets(box)) {
                return;
            }
            double[] centre = Arrays.stream(box).mapToDouble(Interval::middle).toArray();
            double value = sample(centre);
            Interval range = Interval.of(objective, box);
            double lowest = range.isEmpty() ? Double.NEGATIVE_INFINITY : range.low();
            // The mean value theorem gives a bound whose slack shrinks as the square of the cell.
            for (int i = 0; i < gradient.size(); i++) {
                value -= Interval.of(gradient.get(i), box).magnitude() * box[i].width() / 2;
            }
            if (!gradient.isEmpty() && Double.isFinite(range.width()) && value > lowest) {
                lowest = value;
            }
            if (lowest < found) {
                cells.add(new Cell(box, lowest));
            }
        }

        private double sample(double[] point) {
            double value = objective.evaluate(point, NO_PARAMETERS, 0);
            if (value < found && domain.contains(point)) {
                found = value;
                where = point;
            }
            return value;
        }
    }
}
