package brink.io.census;

import brink.model.census.CensusCounts;
import java.util.List;

/**
 * Counts of a model's species, in order of time.
 *
 * @param stamps each census's time as a number, a year or an ISO date, according to the {@code clock}
 * @param times the same in the model's time
 * @param counts by species and then by census, NaN where one is missing
 * @param notes what was assumed in reading the table
 * @deprecated Use {@link CensusCounts}, which analyses can take.
 */
@Deprecated
public record Census(
        List<String> species, Clock clock, List<String> stamps, double[] times, double[][] counts, List<String> notes) {

    /** How a table tells the time. Years and dates are measured from the first census. */
    public enum Clock {
        TIME,
        YEAR,
        DATE
    }

    public static Census of(CensusCounts counts) {
        return new Census(
                counts.species(),
                Clock.valueOf(counts.clock().name()),
                counts.stamps(),
                counts.times(),
                counts.counts(),
                counts.notes());
    }

    public int size() {
        return times.length;
    }

    public boolean covers(int index) {
        return current().covers(index);
    }

    /** The states at the censuses that counted all the given species. Other species may be NaN. */
    public double[][] states(int... needed) {
        return current().states(needed);
    }

    /** A clean table that reads back as the same census. No cell needs quotes. */
    public String csv() {
        return current().csv();
    }

    private CensusCounts current() {
        return new CensusCounts(species, CensusCounts.Clock.valueOf(clock.name()), stamps, times, counts, notes);
    }
}
