package brink.view.internal.fitting;

import brink.analysis.fit.CountSeries;
import brink.figure.Axis;
import brink.io.census.CensusReader;
import brink.model.Document;
import brink.view.census.CensusTables;
import java.util.OptionalDouble;

/**
 * Places the times of a fit's series on an axis: in calendar years if the census has them, and else as the table does.
 *
 * @param zero where the series' time 0 lies
 * @param last the time of the last census, from which forecasts go on
 */
record CensusClock(String label, boolean calendar, double zero, double perUnit, double last) {
    static CensusClock of(Document document, CountSeries series) {
        OptionalDouble year = CensusTables.yearAt(document, -CensusTables.ORIGIN.in(document));
        return year.isPresent()
                ? new CensusClock(
                        "Year", true, year.getAsDouble(), CensusReader.yearsInUnit(document.model()), series.lastTime())
                : new CensusClock(document.model().timeLabel("Time"), false, 0, 1, series.lastTime());
    }

    double at(double time) {
        return zero + perUnit * time;
    }

    double after(double time) {
        return at(last + time);
    }

    Axis axis() {
        return Axis.of(label);
    }

    /** Such as " (by 2047)", to follow a length of time; empty without a calendar. */
    String byYear(double time) {
        return calendar && after(time) < 1e5 ? " (by " + (long) Math.floor(after(time) + 1e-9) + ")" : "";
    }
}
