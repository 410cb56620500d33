package brink.model.census;

import brink.base.Numbers;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Counts of a model's species, in order of time.
 *
 * @param stamps each census's time as a number, a year or an ISO date, according to the {@code clock}
 * @param times the same in the model's time
 * @param counts by species and then by census, NaN where one is missing
 * @param notes what was assumed in reading the table
 */
public record CensusCounts(
        List<String> species, Clock clock, List<String> stamps, double[] times, double[][] counts, List<String> notes) {

    /** How a table tells the time. Years and dates are measured from the first census. */
    public enum Clock {
        TIME,
        YEAR,
        DATE
    }

    public int size() {
        return times.length;
    }

    /** The calendar year at time 0, with a fraction for a date; none if the table's times are the model's own. */
    public OptionalDouble startYear() {
        return switch (clock) {
            case TIME -> OptionalDouble.empty();
            case YEAR -> OptionalDouble.of(Double.parseDouble(stamps.get(0)));
            case DATE -> {
                LocalDate day = LocalDate.parse(stamps.get(0).replaceFirst("T.*", ""));
                yield OptionalDouble.of(day.getYear() + (day.getDayOfYear() - 1.0) / day.lengthOfYear());
            }
        };
    }

    public boolean covers(int index) {
        return Arrays.stream(counts[index]).anyMatch(Double::isFinite);
    }

    /** The states at the censuses that counted all the given species. Other species may be NaN. */
    public double[][] states(int... needed) {
        return IntStream.range(0, size())
                .filter(row -> IntStream.of(needed).allMatch(i -> Double.isFinite(counts[i][row])))
                .mapToObj(row ->
                        Arrays.stream(counts).mapToDouble(column -> column[row]).toArray())
                .toArray(double[][]::new);
    }

    /** A clean table that reads back as the same census. No cell needs quotes. */
    public String csv() {
        int[] covered = IntStream.range(0, species.size()).filter(this::covers).toArray();
        StringBuilder text = new StringBuilder(clock.name().toLowerCase(Locale.ROOT));
        IntStream.of(covered).forEach(i -> text.append(',').append(species.get(i)));
        for (int row = 0; row < size(); row++) {
            text.append('\n').append(stamps.get(row));
            for (int i : covered) {
                text.append(',').append(Double.isNaN(counts[i][row]) ? "" : Numbers.exact(counts[i][row]));
            }
        }
        return text.append('\n').toString();
    }
}
