package brink.analysis.fit;

import brink.base.Numbers;
import brink.model.census.CensusCounts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The censuses of one site or culture. Several series share the parameters, and are otherwise independent.
 *
 * @param name empty if there is only one
 * @param stamps each census's time as the table gives it, for messages and axes
 * @param times the same in the model's time, never decreasing
 * @param counts by {@link Observation#name} and then by census, NaN where one is missing
 * @param start species whose start here is known and is not the model's, such as 0 for one that is absent
 */
public record CountSeries(
        String name,
        List<String> stamps,
        List<Double> times,
        Map<String, List<Double>> counts,
        Map<String, Double> start) {
    public CountSeries {
        stamps = List.copyOf(stamps);
        times = List.copyOf(times);
        counts = Map.copyOf(counts);
        start = Map.copyOf(start);
    }

    /** The species that a table covers, each under its own name. */
    public static CountSeries of(String name, CensusCounts census) {
        Map<String, List<Double>> counts = new HashMap<>();
        for (int i = 0; i < census.species().size(); i++) {
            if (census.covers(i)) {
                counts.put(census.species().get(i), boxed(census.counts()[i]));
            }
        }
        return new CountSeries(name, census.stamps(), boxed(census.times()), counts, Map.of());
    }

    /** One quantity counted at the given times. */
    public static CountSeries of(String quantity, double[] times, double[] counts) {
        List<String> stamps = boxed(times).stream().map(Numbers::exact).toList();
        return new CountSeries("", stamps, boxed(times), Map.of(quantity, boxed(counts)), Map.of());
    }

    public int size() {
        return times.size();
    }

    /** NaN if it is missing. */
    public double count(String quantity, int census) {
        List<Double> column = counts.get(quantity);
        return column == null ? Double.NaN : column.get(census);
    }

    public double lastTime() {
        return times.get(size() - 1);
    }

    /** A census in a sentence, such as "1987" or "4 (north)". */
    public String place(int census) {
        return stamps.get(census) + (name.isEmpty() ? "" : " (" + name + ")");
    }

    public CountSeries withStart(Map<String, Double> value) {
        return new CountSeries(name, stamps, times, counts, value);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
