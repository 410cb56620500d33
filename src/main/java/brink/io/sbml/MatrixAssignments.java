package brink.io.sbml;

import static brink.model.expr.Algebra.ONE;
import static brink.model.expr.Algebra.ZERO;

import brink.io.foreign.Formulas;
import brink.model.Definition;
import brink.model.StageMatrix;
import brink.model.StageMatrix.Year;
import brink.model.draw.DrawScope;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The yearly step of a stage matrix as a formula for each stage. With individuals, the fates of a stage are a chain of
 * binomial draws, each among those that the last has left, and births are Poisson.
 *
 * @param kindOfYear the number of the year that has been drawn, from 1
 */
record MatrixAssignments(Definition flat, StageMatrix matrix, SbmlIds ids, DrawScope scope, Expr kindOfYear) {
    /** The number of the year that a uniform draw picks, by weight. */
    static Expr pick(StageMatrix matrix, SbmlIds ids, Expr uniform) {
        List<Expr> below = new ArrayList<>();
        Expr total = ZERO;
        for (Year year : matrix.years()) {
            total = Algebra.add(total, year.weight().isBlank() ? ONE : ids.parse(year.weight()));
            below.add(total);
        }
        Expr kind = Algebra.number(below.size());
        for (int y = below.size() - 2; y >= 0; y--) {
            kind = new Expr.Choice(
                    new Binary(Operator.LESS, Algebra.multiply(uniform, total), below.get(y)),
                    Algebra.number(y + 1),
                    kind);
        }
        return kind;
    }

    Map<String, Expr> newCounts() {
        int size = flat.species().size();
        int stages = size / flat.patchesWrittenOut();
        Expr[] survivors = new Expr[size];
        Expr[] births = new Expr[size];
        Arrays.fill(survivors, ZERO);
        Arrays.fill(births, ZERO);
        for (int from = 0; from < size; from++) {
            Expr count = Formulas.name(ids.of(flat.species().get(from).name()));
            Expr undecided = count;
            Expr chanceLeft = ONE;
            int column = from % stages;
            for (int to = from - column; to < from - column + stages; to++) {
                Expr offspring = entry(
                        year -> year.projection().isEmpty() ? year.births() : year.projection(), to, column, count);
                births[to] = Algebra.add(births[to], Algebra.multiply(offspring, count));
                Expr chance = entry(Year::survival, to, column, count);
                if (!chance.isZero()) {
                    Expr moving = matrix.individuals()
                            ? draw("binomial", undecided, share(chance, chanceLeft))
                            : Algebra.multiply(chance, count);
                    survivors[to] = Algebra.add(survivors[to], moving);
                    undecided = Algebra.subtract(undecided, moving);
                    chanceLeft = Algebra.subtract(chanceLeft, chance);
                }
            }
        }
        Map<String, Expr> counts = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            Expr born = matrix.individuals() && !births[i].isZero() ? draw("poisson", births[i]) : births[i];
            counts.put(ids.of(flat.species().get(i).name()), Algebra.add(survivors[i], born));
        }
        return counts;
    }

    private static Expr share(Expr chance, Expr left) {
        return left.equals(ONE)
                ? chance
                : Algebra.choose(Algebra.apply(Operator.LESS, chance, left), Algebra.divide(chance, left), ONE);
    }

    /** The entry in the year that has been drawn. One that divides is 0 for an empty stage, where it may be 0/0. */
    private Expr entry(Function<Year, List<List<String>>> grid, int row, int column, Expr count) {
        List<String> texts = matrix.years().stream()
                .map(grid)
                .map(rows -> rows.isEmpty() ? "0" : rows.get(row).get(column))
                .toList();
        String last = texts.get(texts.size() - 1);
        Expr value = Parser.parse(last, scope);
        for (int y = texts.size() - 2; y >= 0; y--) {
            if (!texts.get(y).equals(last)) {
                value = Algebra.choose(
                        new Binary(Operator.EQUAL, kindOfYear, Algebra.number(y + 1)),
                        Parser.parse(texts.get(y), scope),
                        value);
            }
        }
        boolean divides = texts.stream().anyMatch(text -> text.contains("/"))
                || !flat.derived().isEmpty();
        return divides && value.uses(variable -> !variable.equals(kindOfYear))
                ? new Expr.Choice(new Binary(Operator.GREATER, count, ZERO), value, ZERO)
                : value;
    }

    private Expr draw(String distribution, Expr... arguments) {
        return Objects.requireNonNull(scope.call(distribution, List.of(arguments)));
    }
}
