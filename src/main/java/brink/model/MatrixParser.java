package brink.model;

import brink.model.MatrixStep.Entry;
import brink.model.Place.Section;
import brink.model.draw.DrawScope;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Checks the shape of a {@link StageMatrix}, and parses its entries. */
final class MatrixParser {
    private static final int MAX_YEARS = 200;

    private final Definition definition;
    private final NameResolver resolver;
    private final int stages;

    MatrixParser(Definition definition, NameResolver resolver) {
        this.definition = definition;
        this.resolver = resolver;
        stages = definition.species().size() / definition.patchesWrittenOut();
    }

    /** Checks everything but the formulas. */
    static void checkShape(Definition definition, StageMatrix matrix) {
        if (matrix.years().isEmpty() || matrix.years().size() > MAX_YEARS) {
            throw new ModelException(
                    definition,
                    new Place(Section.MATRIX, -1, ""),
                    "It needs from 1 to " + MAX_YEARS + " years, each under [[matrix.years]].",
                    null);
        }
        for (int y = 0; y < matrix.years().size(); y++) {
            StageMatrix.Year year = matrix.years().get(y);
            boolean combined = !year.projection().isEmpty();
            if (combined != (year.survival().isEmpty() && year.births().isEmpty())) {
                throw new ModelException(
                        definition,
                        new Place(Section.MATRIX, y, ""),
                        "Give either \"survival\" and \"births\", or one \"projection\".",
                        null);
            }
            if (combined && matrix.individuals()) {
                throw new ModelException(
                        definition,
                        new Place(Section.MATRIX, y, "projection"),
                        "Individuals need \"survival\" and \"births\" apart. Split the matrix, or set individuals = false.",
                        null);
            }
            checkGrid(definition, year.survival(), new Place(Section.MATRIX, y, "survival"));
            checkGrid(definition, year.births(), new Place(Section.MATRIX, y, "births"));
            checkGrid(definition, year.projection(), new Place(Section.MATRIX, y, "projection"));
        }
    }

    private static void checkGrid(Definition definition, List<List<String>> grid, Place place) {
        int stages = definition.species().size() / definition.patchesWrittenOut();
        String names = definition.species().stream()
                .limit(stages)
                .map(Definition.Species::name)
                .collect(Collectors.joining(", "));
        String wanted = "The matrix must be " + stages + " by " + stages
                + ", with a row and a column for each species (" + names + "), ";
        if (!grid.isEmpty() && grid.size() != definition.species().size()) {
            throw new ModelException(
                    definition,
                    place,
                    wanted + "and it has " + grid.size() + (grid.size() == 1 ? " row." : " rows."),
                    null);
        }
        for (int row = 0; row < grid.size(); row++) {
            int length = grid.get(row).size();
            if (length != stages) {
                throw new ModelException(
                        definition,
                        place.withKey("row " + (row + 1)),
                        wanted + "and this row has " + length + (length == 1 ? " entry." : " entries."),
                        null);
            }
        }
    }

    MatrixStep parse(StageMatrix matrix) {
        checkShape(definition, matrix);
        DrawScope scope = resolver.withDraws(matrix.draw(), new Place(Section.MATRIX, -1, "draw"));
        List<MatrixStep.Year> years = new ArrayList<>();
        for (StageMatrix.Year year : matrix.years()) {
            int y = years.size();
            boolean combined = !year.projection().isEmpty();
            years.add(new MatrixStep.Year(
                    year.weight().isBlank()
                            ? Algebra.ONE
                            : resolver.parse(year.weight(), new Place(Section.MATRIX, y, "weight")),
                    entries(year.survival(), scope, new Place(Section.MATRIX, y, "survival")),
                    entries(
                            combined ? year.projection() : year.births(),
                            scope,
                            new Place(Section.MATRIX, y, combined ? "projection" : "births")),
                    combined));
        }
        return new MatrixStep(
                matrix.individuals(),
                definition.species().stream().map(Definition.Species::name).toList(),
                scope.draws(),
                years);
    }

    private List<Entry> entries(List<List<String>> grid, DrawScope scope, Place place) {
        List<Entry> entries = new ArrayList<>();
        for (int from = 0; from < grid.size(); from++) {
            int first = from - from % stages;
            for (int to = first; to < first + stages; to++) {
                Expr value = NameResolver.parse(
                        grid.get(to).get(from - first),
                        scope,
                        definition,
                        place.withKey(Place.entryKey(to - first, from - first)));
                if (!value.isZero()) {
                    entries.add(new Entry(to, from, value));
                }
            }
        }
        return entries;
    }
}
