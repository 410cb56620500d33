package brink.io.internal.matrix;

import brink.base.InputException;
import brink.io.internal.table.TableFile;
import brink.io.internal.table.TableSheet;
import brink.io.internal.table.TextRow;
import brink.io.text.InputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads stage matrices from files or pasted text. Each file, sheet or block is a kind of year; a lone column is the start. */
public final class MatrixFiles {
    private static final Pattern SURVIVAL =
            Pattern.compile("(?i).*(surviv|transition).*|(.*[^a-z])?(mat_?)?[ut](mat)?");
    private static final Pattern BIRTHS =
            Pattern.compile("(?i).*(birth|fecund|fertil|reproduct).*|(.*[^a-z])?(mat_?)?f(mat)?");
    private static final Pattern TIME =
            Pattern.compile("(?i)(.*[^a-z])?(time|year|date|day|week|month|winter|season)s?([^a-z].*)?|t");

    private final List<MatrixBlock> blocks = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private MatrixFiles() {}

    public static MatrixSet read(List<Path> files) {
        MatrixFiles reader = new MatrixFiles();
        for (Path file : files) {
            try {
                reader.add(cells(file), stem(file));
            } catch (InputException e) {
                throw new InputException(file + ": " + e.getMessage(), e);
            }
        }
        return reader.set(commonStart(files.stream().map(MatrixFiles::stem).toList()));
    }

    /** The same for one file that has been read already, with no name in its errors. */
    public static MatrixSet read(TableFile cells, String name) {
        MatrixFiles reader = new MatrixFiles();
        reader.add(cells, name);
        return reader.set(name);
    }

    public static MatrixSet read(String pasted) {
        return read(TableFile.of(pasted), "");
    }

    /** Whether a table that came without a word on what it is should be taken for a matrix rather than a census. */
    public static boolean holdsMatrix(Path file) {
        return holdsMatrix(() -> cells(file));
    }

    /** The same for pasted text. */
    public static boolean holdsMatrix(String pasted) {
        return holdsMatrix(() -> TableFile.of(pasted));
    }

    private static boolean holdsMatrix(Supplier<TableFile> table) {
        try {
            TableFile cells = table.get();
            if (namesStagesTwice(cells)) {
                return true;
            }
            double[][] first = read(cells, "").years().get(0);
            return !hasTimes(cells)
                    && first.length > 1
                    && !IntStream.range(1, first.length)
                            .allMatch(i -> first[i][0] > first[i - 1][0] && first[i][0] >= 1)
                    && Arrays.stream(first).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry > 0 && entry < 1);
        } catch (InputException e) {
            // Reading it as a census reports what is wrong.
            return false;
        }
    }

    /** Whether a table that was opened as a model is meant for a matrix, right or wrong. */
    public static boolean isMeantAsMatrix(TableFile cells) {
        return namesStagesTwice(cells)
                || (!hasTimes(cells)
                        && cells.sheets().stream()
                                .anyMatch(sheet -> sheet.rows().stream()
                                                .filter(row -> row.values() > 0 && row.width() > 1)
                                                .count()
                                        > 1));
    }

    /** Whether it has the heading of a time or a column of years, as a census does and a matrix does not. */
    private static boolean hasTimes(TableFile cells) {
        return !namesStagesTwice(cells)
                && cells.sheets().stream()
                        .anyMatch(sheet -> sheet.rows().stream()
                                        .filter(row -> row.width() > 1 && row.values() == 0)
                                        .anyMatch(row ->
                                                TIME.matcher(row.cell(0).text()).matches())
                                || sheet.rows().stream()
                                                .filter(row -> row.width() > 1
                                                        && row.cell(0).text().matches("(1[89]|20)\\d\\d\\b.*"))
                                                .count()
                                        > 1);
    }

    /** Whether the same words head the columns and begin the rows. */
    private static boolean namesStagesTwice(TableFile cells) {
        return cells.sheets().stream()
                .map(TableSheet::rows)
                .anyMatch(rows -> IntStream.range(0, Math.min(rows.size() - 2, TableSheet.MAX_TITLE_ROWS))
                        .anyMatch(r -> rows.get(r).values() == 0
                                && isHeadedBy(rows.get(r + 1), rows.get(r))
                                && isHeadedBy(rows.get(r + 2), rows.get(r))));
    }

    private static boolean isHeadedBy(TextRow row, TextRow header) {
        return row.values() > 0
                && row.cells().stream()
                        .limit(2)
                        .anyMatch(cell -> !cell.isValue()
                                && !cell.text().isEmpty()
                                && header.texts().contains(cell.text()));
    }

    private void add(TableFile file, String stem) {
        notes.addAll(file.notes());
        List<InputException> problems = new ArrayList<>();
        int before = blocks.size();
        for (TableSheet sheet : file.sheets()) {
            try {
                blocks.addAll(new BlockReader(sheet, file.sheets().size() > 1 ? sheet.name() : stem, notes).blocks());
            } catch (InputException e) {
                problems.add(new InputException(sheet.about(String.valueOf(e.getMessage())), e));
                // A sheet of other data is left out, but not a year with a slip in it.
                if (namesStagesTwice(new TableFile(List.of(sheet), List.of()))) {
                    throw problems.get(problems.size() - 1);
                }
            }
        }
        if (blocks.size() == before) {
            throw problems.isEmpty()
                    ? new InputException(
                            "The table has no numbers. A stage matrix has a row and a column for each stage.")
                    : problems.get(0);
        }
        problems.forEach(problem -> notes.add("Left out. " + problem.getMessage()));
    }

    private MatrixSet set(String name) {
        // A lone number beside a matrix, such as its λ, is no year.
        if (blocks.stream().anyMatch(block -> block.size() > 1 && !block.isColumn())) {
            blocks.removeIf(block -> block.size() == 1);
        }
        List<MatrixBlock> square =
                blocks.stream().filter(block -> !block.isColumn()).toList();
        List<MatrixBlock> columns =
                blocks.stream().filter(MatrixBlock::isColumn).toList();
        if (square.isEmpty()) {
            throw new InputException(
                    "The table is one column of numbers. A stage matrix is square, with a row and a column for each stage.");
        }
        if (columns.size() > 1) {
            throw new InputException(called(columns.get(0)) + " and " + called(columns.get(1))
                    + " are both columns of starting counts. Give one.");
        }
        MatrixBlock model = square.stream()
                .filter(block -> !block.names().isEmpty())
                .findFirst()
                .orElse(square.get(0));
        List<double[][]> years =
                square.stream().map(block -> inOrder(block, model)).toList();
        double[] start = columns.stream()
                .flatMap(block -> Arrays.stream(inOrder(block, model)))
                .mapToDouble(row -> row[0])
                .toArray();
        Optional<MatrixBlock> survival = only(square, SURVIVAL);
        Optional<MatrixBlock> births = only(square, BIRTHS);
        if (survival.isPresent() && births.isPresent() && !survival.equals(births) && square.size() <= 3) {
            notes.add(called(survival.get()) + " was read as survival, and " + called(births.get()) + " as births."
                    + (square.size() == 3 ? " The third matrix was left out." : ""));
            double[][] born = inOrder(births.get(), model);
            double[][] whole = inOrder(survival.get(), model);
            IntStream.range(0, whole.length)
                    .forEach(i -> Arrays.setAll(whole[i], j -> MatrixSplit.add(whole[i][j], born[i][j])));
            return new MatrixSet(
                    name,
                    model.names(),
                    List.of(""),
                    List.<double[][]>of(whole),
                    born,
                    start,
                    notes.stream().distinct().toList());
        }
        List<String> titles = square.stream().map(MatrixBlock::title).toList();
        int shared = commonStart(titles).length();
        return new MatrixSet(
                name,
                model.names(),
                titles.stream()
                        .map(title -> titles.size() == 1
                                ? ""
                                : title.substring(shared).replaceFirst("^[\\W_]+", ""))
                        .toList(),
                years,
                new double[0][],
                start,
                notes.stream().distinct().toList());
    }

    /** A copy of the entries, with the stages in the order of the first matrix that names them. */
    private double[][] inOrder(MatrixBlock block, MatrixBlock model) {
        if (block.size() != model.size()) {
            throw new InputException(
                    called(block) + " has " + block.size() + (block.size() == 1 ? " stage, and " : " stages, and ")
                            + called(model) + " has " + model.size() + ". All must have the same.");
        }
        List<String> own = block.names().stream().map(MatrixFiles::key).toList();
        List<String> wanted = model.names().stream().map(MatrixFiles::key).toList();
        if (Set.copyOf(own).size() < own.size()) {
            throw new InputException(
                    called(block) + " has two stages of one name: " + String.join(", ", block.names()) + ".");
        }
        if (!own.isEmpty() && !wanted.isEmpty() && !own.containsAll(wanted)) {
            throw new InputException(called(block) + " has the stages " + String.join(", ", block.names()) + ", and "
                    + called(model) + " has " + String.join(", ", model.names()) + ". All must have the same.");
        }
        int[] order = IntStream.range(0, block.size())
                .map(i -> own.isEmpty() || wanted.isEmpty() ? i : own.indexOf(wanted.get(i)))
                .toArray();
        return IntStream.of(order)
                .mapToObj(i -> block.isColumn()
                        ? block.entries()[i].clone()
                        : IntStream.of(order)
                                .mapToDouble(j -> block.entries()[i][j])
                                .toArray())
                .toArray(double[][]::new);
    }

    private String called(MatrixBlock block) {
        boolean telling = !block.title().isEmpty()
                && blocks.stream()
                                .filter(other -> other.title().equals(block.title()))
                                .count()
                        == 1;
        return telling ? "\"" + block.title() + "\"" : "Table " + (blocks.indexOf(block) + 1);
    }

    private static Optional<MatrixBlock> only(List<MatrixBlock> all, Pattern title) {
        List<MatrixBlock> found = all.stream()
                .filter(block -> title.matcher(block.title()).matches())
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** The whole words that all the texts begin with; all of the text, if there is one. */
    private static String commonStart(List<String> texts) {
        String start = texts.get(0);
        while (texts.size() > 1 && !start.isEmpty() && !beginsAll(start, texts)) {
            start = start.replaceFirst("(?s)(^|[\\W_]+)[^\\W_]*$", "");
        }
        return start;
    }

    private static boolean beginsAll(String start, List<String> texts) {
        return texts.stream().allMatch(text -> text.matches("(?s)" + Pattern.quote(start) + "[\\W_].*"));
    }

    private static String key(String name) {
        return name.length() > 1 ? name.toLowerCase(Locale.ROOT) : name;
    }

    private static TableFile cells(Path file) {
        return TableFile.of(InputFiles.read(file, TableFile.MAX_MEGABYTES), List.of());
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }
}
