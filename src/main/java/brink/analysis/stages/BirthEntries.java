package brink.analysis.stages;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Guesses which entries of combined matrices are births. The rest are survival. */
public final class BirthEntries {
    /** How far the survival in a published column may pass 1 through the rounding of its entries. */
    public static final double PRINTED_ROUNDING = 0.015;

    private BirthEntries() {}

    /**
     * One guess for all years, by row and column. A birth is an entry above 1, or one that leads back to the first stage,
     * to a stage in which none stays, or from a last stage in which none stays. So are further entries, from the top of a
     * column down, while its survival is above 1.
     */
    public static boolean[][] guess(List<double[][]> years) {
        int n = years.get(0).length;
        double[][] most = years.stream().reduce(new double[n][n], BirthEntries::larger);
        boolean ages = n > 2 && IntStream.range(1, n - 1).allMatch(i -> most[i][i] == 0);
        // If the first stage breeds into later ones, the order is not by age and says nothing.
        boolean youngFirst = IntStream.range(1, n).allMatch(to -> most[to][0] <= 1 + PRINTED_ROUNDING);
        boolean[][] births = new boolean[n][n];
        for (int from = 0; from < n; from++) {
            int column = from;
            boolean last = IntStream.range(from, n).allMatch(to -> most[to][column] == 0);
            for (int to = 0; to < n; to++) {
                boolean back = youngFirst && to < from && (to == 0 || most[to][to] == 0 || last);
                births[to][from] = most[to][from] > 0
                        && (most[to][from] > 1 + PRINTED_ROUNDING || back || (youngFirst && ages && to == 0));
            }
            for (int to = 0; to < n && survival(years, births, from) > 1 + PRINTED_ROUNDING; to++) {
                births[to][from] = most[to][from] > 0;
            }
        }
        return births;
    }

    /** The greatest sum, in any year, of a column's entries that are not births. */
    public static double survival(List<double[][]> years, boolean[][] births, int column) {
        return years.stream()
                .mapToDouble(year -> IntStream.range(0, year.length)
                        .filter(to -> !births[to][column])
                        .mapToDouble(to -> year[to][column])
                        .sum())
                .max()
                .orElse(0);
    }

    private static double[][] larger(double[][] first, double[][] second) {
        double[][] most = new double[first.length][first.length];
        IntStream.range(0, most.length).forEach(i -> Arrays.setAll(most[i], j -> Math.max(first[i][j], second[i][j])));
        return most;
    }
}
