package brink.cli;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.io.ModelFiles;
import brink.io.internal.matrix.MatrixFiles;
import brink.io.internal.matrix.MatrixSet;
import brink.io.internal.matrix.MatrixSplit;
import brink.io.text.InputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** How {@code convert} makes a model of stage matrices from spreadsheets. */
final class MatrixOptions {
    @Option(
            names = "--births",
            paramLabel = "TO[,FROM]",
            order = 10,
            description =
                    "For a stage matrix: an entry that is births, or a row but for its diagonal, by names or numbers. Repeatable; the rest are then survival.")
    private List<String> births = new ArrayList<>();

    @Option(
            names = "--no-individuals",
            order = 11,
            description = "For a stage matrix: project real numbers, with no chance in single lives.")
    private boolean noIndividuals;

    @Option(
            names = "--transposed",
            order = 12,
            description = "For a stage matrix: its entries lead from row to column.")
    private boolean transposed;

    boolean areGiven() {
        return !births.isEmpty() || noIndividuals || transposed;
    }

    ModelFiles.Opened read(String source, List<Path> more) {
        MatrixSet set = MatrixFiles.read(
                Stream.concat(Stream.of(InputFiles.path(source)), more.stream()).toList());
        MatrixSplit split = MatrixSplit.of(transposed ? set.transposed() : set).withIndividuals(!noIndividuals);
        split = births.isEmpty() ? split : split.withoutBirths();
        for (String text : births) {
            MatrixSplit before = split;
            split = ModelCommand.flag("--births " + text, () -> withBirths(before, text));
        }
        return new ModelFiles.Opened(split.document(), split.allNotes(), false);
    }

    private static MatrixSplit withBirths(MatrixSplit before, String text) {
        String[] parts = text.split(",", 2);
        int to = stage(before, parts[0].strip());
        if (parts.length == 2) {
            int from = stage(before, parts[1].strip());
            if (!before.isUsed(to, from)) {
                throw new InputException(
                        "That entry is 0. The row comes first: the stage of the newborns, then that of their parents.");
            }
            return before.withBirth(to, from, true);
        }
        MatrixSplit split = before;
        for (int from = 0; from < before.set().size(); from++) {
            split = from == to ? split : split.withBirth(to, from, true);
        }
        return split;
    }

    private static int stage(MatrixSplit split, String text) {
        List<String> names = split.names();
        return IntStream.of(
                        names.indexOf(text),
                        split.set().stages().indexOf(text),
                        text.matches("[0-9]{1,3}") ? Integer.parseInt(text) - 1 : -1)
                .filter(index -> index >= 0 && index < names.size())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The matrix has no stage \"" + text + "\"." + Suggestions.hintOrList(text, names)));
    }
}
