package brink.io.internal.matrix;

import brink.analysis.stages.BirthEntries;
import brink.analysis.stages.LongRunGrowth;
import brink.base.InputException;
import brink.base.Numbers;
import brink.io.foreign.Names;
import brink.model.Definition;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.Settings;
import brink.model.StageMatrix;
import brink.model.expr.Parser;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Matrices with a choice of which entries are births, and the model that they then make.
 *
 * @param births by row and column, the same in all years
 */
public record MatrixSplit(MatrixSet set, boolean[][] births, boolean individuals) {
    private static final int DEFAULT_TOTAL = 1000;
    private static final int MOST_NAMED = 8;

    /** As the tables gave it, or else by guess. */
    public static MatrixSplit of(MatrixSet set) {
        return new MatrixSplit(set, set.births().length > 0 ? given(set) : BirthEntries.guess(set.years()), true);
    }

    public MatrixSplit withBirth(int to, int from, boolean birth) {
        boolean[][] changed = Arrays.stream(births).map(boolean[]::clone).toArray(boolean[][]::new);
        changed[to][from] = birth && isUsed(to, from);
        return new MatrixSplit(set, changed, individuals);
    }

    public MatrixSplit withoutBirths() {
        return new MatrixSplit(set, new boolean[set.size()][set.size()], individuals);
    }

    public MatrixSplit withIndividuals(boolean value) {
        return new MatrixSplit(set, births, value);
    }

    /** Whether the entry is above 0 in any year. */
    public boolean isUsed(int to, int from) {
        return set.years().stream().anyMatch(year -> year[to][from] > 0);
    }

    /** The stages' names as species can have them. */
    public List<String> names() {
        Names names = new Names(List.of("t", "pi", "π", "and", "or", "not"));
        return IntStream.range(0, set.size())
                .mapToObj(i -> {
                    String text = set.stages().isEmpty()
                            ? ""
                            : set.stages()
                                    .get(i)
                                    .replaceAll("[^\\p{L}0-9]+", "_")
                                    .replaceAll("^_|_$", "");
                    return names.claim(
                            Parser.isName(text)
                                    ? text
                                    : Parser.isName("N" + text) && !text.isEmpty() ? "N" + text : "N" + (i + 1));
                })
                .toList();
    }

    /** The chance that one of a stage survives a year. */
    public double survival(int year, int from) {
        return IntStream.range(0, set.size())
                .mapToDouble(to -> survivalEntry(year, to, from))
                .reduce(0, MatrixSplit::add);
    }

    /** Throws {@link InputException} if the survival in a column is over 1. */
    public StageMatrix matrix() {
        return new StageMatrix(
                individuals,
                List.of(),
                IntStream.range(0, set.years().size()).mapToObj(this::year).toList());
    }

    public List<Species> species() {
        List<String> names = names();
        double[] shares = set.start().length > 0 ? set.start() : meanGrowth().stableStages();
        return IntStream.range(0, set.size())
                .mapToObj(i -> new Species(
                        names.get(i),
                        Numbers.exact(
                                set.start().length > 0
                                        ? shares[i]
                                        : Math.rint(DEFAULT_TOTAL
                                                * (Double.isNaN(shares[i]) ? 1.0 / set.size() : shares[i]))),
                        set.stages().isEmpty() || set.stages().get(i).equals(names.get(i))
                                ? ""
                                : set.stages().get(i)))
                .toList();
    }

    /** A workspace that opens on the life cycle, and whose loss is that of the whole population. */
    public Document document() {
        Definition definition = Definition.builder()
                .header(new Definition.Header(set.name().isBlank() ? "Stage matrix" : set.name(), "", "year", ""))
                .species(species())
                .matrix(matrix())
                .loss(Definition.Loss.DEFAULT.withWhen(String.join(" + ", names()) + (individuals ? " <= 0" : " < 1")))
                .build();
        return new Document(Model.of(definition), Settings.DEFAULTS.with("window.tab", "stages"), "");
    }

    /** How the matrix was split, in a sentence. */
    public String account() {
        List<String> names = names();
        List<String> rows = new ArrayList<>();
        for (int to = 0; to < set.size(); to++) {
            int row = to;
            List<String> parents = IntStream.range(0, set.size())
                    .filter(from -> births[row][from])
                    .mapToObj(names::get)
                    .toList();
            if (!parents.isEmpty()) {
                rows.add("to " + names.get(to) + " from " + clipped(parents, ", "));
            }
        }
        return rows.isEmpty()
                ? "No entry was taken as births: all are survival."
                : "Taken as births: the entries " + clipped(rows, "; ") + ". The rest are survival.";
    }

    /** What else was assumed about the matrices. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(set.notes());
        List<String> names = names();
        if (set.years().size() > 1) {
            notes.add("The " + set.years().size()
                    + " matrices are kinds of year, of which one is drawn at random each year.");
        }
        List<String> rounded = IntStream.range(0, set.size())
                .filter(from -> IntStream.range(0, set.years().size())
                        .mapToDouble(y -> survival(y, from) - 1)
                        .anyMatch(excess -> excess > MatrixStep.ROUNDING && excess <= BirthEntries.PRINTED_ROUNDING))
                .mapToObj(names::get)
                .toList();
        if (!rounded.isEmpty()) {
            notes.add(
                    "The survival of " + clipped(rounded, ", ")
                            + " adds up to just over 1, as rounded entries can. The excess was moved to births, which keeps λ as it is.");
        }
        if (looksTransposed()) {
            notes.add(
                    "The matrix looks transposed: an entry should lead from its column to its row, with births along the top.");
        }
        return notes;
    }

    /** The account, the notes and where the start came from. */
    public List<String> allNotes() {
        List<String> all = new ArrayList<>(List.of(account()));
        all.addAll(notes());
        all.add(startNote());
        return all;
    }

    public String startNote() {
        return set.start().length > 0
                ? "The column of counts is the start."
                : "The start is about " + DEFAULT_TOTAL + " individuals at the stable stages; put in your own counts.";
    }

    /** Adds as decimals, so that 0.1 + 0.2 is written as 0.3. */
    static double add(double first, double second) {
        return BigDecimal.valueOf(first).add(BigDecimal.valueOf(second)).doubleValue();
    }

    private double survivalEntry(int year, int to, int from) {
        double whole = set.years().get(year)[to][from];
        boolean apart = set.births().length > 0 && set.births()[to][from] > 0;
        return !births[to][from] ? whole : apart ? add(whole, -set.births()[to][from]) : 0;
    }

    private StageMatrix.Year year(int y) {
        int n = set.size();
        double[][] survival = new double[n][n];
        for (int from = 0; from < n; from++) {
            int column = from;
            IntStream.range(0, n).forEach(to -> survival[to][column] = survivalEntry(y, to, column));
            double excess = add(survival(y, from), -1);
            if (excess > BirthEntries.PRINTED_ROUNDING) {
                String year = set.years().size() == 1
                        ? ""
                        : " of year "
                                + (set.yearNames().get(y).isEmpty()
                                        ? String.valueOf(y + 1)
                                        : set.yearNames().get(y));
                throw new InputException("In column " + (from + 1) + year + ", the survival of " + names().get(from)
                        + " adds up to " + Numbers.significant(1 + excess, 6)
                        + ", which is over 1. Some of its entries must be births.");
            }
            if (excess > MatrixStep.ROUNDING) {
                int largest = IntStream.range(0, n)
                        .boxed()
                        .max(Comparator.comparingDouble(to -> survival[to][column]))
                        .orElseThrow();
                survival[largest][from] = add(survival[largest][from], -excess);
            }
        }
        double[][] born = new double[n][n];
        IntStream.range(0, n)
                .forEach(i -> Arrays.setAll(born[i], j -> add(set.years().get(y)[i][j], -survival[i][j])));
        return new StageMatrix.Year(set.yearNames().get(y), "", texts(survival), texts(born), List.of());
    }

    /** Entries above 1 stand only down the first column, and stages lead on only from row to column. */
    private boolean looksTransposed() {
        int n = set.size();
        double[][] first = set.years().get(0);
        boolean large = IntStream.range(1, n).anyMatch(i -> first[i][0] > 1);
        boolean onward = IntStream.range(1, n).allMatch(i -> first[i - 1][i] > 0 && first[i - 1][i] <= 1);
        boolean usual = IntStream.range(1, n).allMatch(i -> first[i][i - 1] > 0 && first[i][i - 1] <= 1);
        return n > 1 && onward && !usual && (large || first[n - 1][0] > 0);
    }

    private LongRunGrowth meanGrowth() {
        double[][] mean = new double[set.size()][set.size()];
        IntStream.range(0, mean.length)
                .forEach(i -> Arrays.setAll(
                        mean[i],
                        j -> set.years().stream()
                                .mapToDouble(year -> year[i][j])
                                .average()
                                .orElseThrow()));
        return LongRunGrowth.of(mean, names());
    }

    private static boolean[][] given(MatrixSet set) {
        boolean[][] births = new boolean[set.size()][set.size()];
        IntStream.range(0, set.size() * set.size())
                .forEach(
                        k -> births[k / set.size()][k % set.size()] = set.births()[k / set.size()][k % set.size()] > 0);
        return births;
    }

    private static List<List<String>> texts(double[][] grid) {
        return Arrays.stream(grid)
                .map(row -> Arrays.stream(row).mapToObj(Numbers::exact).toList())
                .toList();
    }

    private static String clipped(List<String> items, String separator) {
        return String.join(separator, items.subList(0, Math.min(items.size(), MOST_NAMED)))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }
}
