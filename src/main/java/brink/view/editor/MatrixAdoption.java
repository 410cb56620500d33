package brink.view.editor;

import brink.model.Definition.Species;
import brink.model.Place.Section;
import brink.model.StageMatrix;
import brink.view.editor.internal.MatrixDraft;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A draft that has taken in a matrix from a spreadsheet.
 *
 * @param note what became of its species
 */
public record MatrixAdoption(Draft draft, String note) {

    /**
     * The draft keeps its species if they are the matrix's stages, or if it has as many and the matrix names none of them.
     * Otherwise the matrix's take their place.
     */
    public static MatrixAdoption of(Draft draft, StageMatrix matrix, List<Species> stages, boolean named) {
        List<Row> own = draft.rows(Section.SPECIES);
        List<Integer> sources =
                own.stream().map(row -> named ? place(row, stages) : -1).toList();
        StageMatrix old = draft.matrix();
        StageMatrix fresh = new StageMatrix(matrix.individuals(), old == null ? List.of() : old.draw(), matrix.years());
        if (own.size() == stages.size() && own.stream().noneMatch(Row::isBlank)) {
            if (sources.stream().filter(source -> source >= 0).distinct().count() == own.size()) {
                return new MatrixAdoption(draft.withMatrix(new MatrixDraft(fresh, own.size()).reordered(sources)), "");
            }
            if (sources.stream().allMatch(source -> source < 0)) {
                return new MatrixAdoption(
                        draft.withMatrix(fresh),
                        "The matrix's stages were taken, in order, as " + String.join(", ", draft.stages()) + ".");
            }
        }
        Draft changed = draft.withMatrix(null);
        for (Row row : own) {
            changed = changed.without(row.id());
        }
        for (int i = 0; i < stages.size(); i++) {
            Species stage = stages.get(i);
            changed = changed.plus(
                    sources.contains(i)
                            ? own.get(sources.indexOf(i))
                            : Row.of(Section.SPECIES, stage.name(), stage.label(), stage.start()));
        }
        return new MatrixAdoption(
                changed.withMatrix(fresh), "The matrix's stages are now the species. Check their starting counts.");
    }

    private static int place(Row row, List<Species> stages) {
        List<String> texts = Column.of(Section.SPECIES).stream()
                .limit(2)
                .map(column -> row.text(column).strip())
                .filter(text -> !text.isEmpty())
                .toList();
        return IntStream.range(0, stages.size())
                .filter(i -> texts.stream()
                        .anyMatch(text -> text.equalsIgnoreCase(stages.get(i).name())
                                || text.equalsIgnoreCase(stages.get(i).label())))
                .findFirst()
                .orElse(-1);
    }
}
