package brink.base.internal;

import java.util.Locale;

/** Turns occasional looks at the share done into words, with the time left. For one thread. */
public final class ProgressEstimate {
    /** A speed measured over less is mostly noise. */
    private static final double LEAST_SECONDS = 0.4;

    private static final double MINUTE = 60;
    private static final double HOUR = 60 * MINUTE;
    private static final double DAY = 24 * HOUR;
    private static final double YEAR = 365.25 * DAY;

    private record Sample(double seconds, double fraction) {}

    private Sample latest = new Sample(0, 0);
    /** The speed is measured from here, between a quarter and a half of the way in, which leaves out the warm-up. */
    private Sample from = latest;

    private Sample nextFrom = latest;
    private double stageBegan;

    /** Records the share done, or NaN if it is unknown, so many seconds after the work began. */
    public void record(double seconds, double fraction) {
        Sample now = new Sample(seconds, Double.isNaN(fraction) ? 0 : Math.min(1, fraction));
        if (now.fraction < latest.fraction / 2) {
            // A further stage is counting from nothing.
            stageBegan = seconds;
            from = now;
            nextFrom = now;
        } else if (seconds - stageBegan >= 2 * (nextFrom.seconds - stageBegan) && now.fraction > nextFrom.fraction) {
            from = nextFrom;
            nextFrom = now;
        }
        latest = now;
    }

    /** NaN while it cannot be told. */
    public double secondsLeft() {
        double taken = latest.seconds - from.seconds;
        double gained = latest.fraction - from.fraction;
        return taken < LEAST_SECONDS || gained <= 0 || latest.fraction == 1
                ? Double.NaN
                : (1 - latest.fraction) * taken / gained;
    }

    /** Such as "12% done, about 3 minutes left". */
    public String text() {
        double left = secondsLeft();
        String soFar = duration(latest.seconds) + " so far";
        if (latest.fraction <= 0 || latest.fraction == 1) {
            return "Still working, " + soFar;
        }
        return (int) (100 * latest.fraction) + "% done, "
                + (Double.isNaN(left)
                        ? soFar
                        : (left > 100 * YEAR ? "over a century" : "about " + duration(left)) + " left");
    }

    private static String duration(double seconds) {
        if (seconds < 1.5 * MINUTE) {
            return count(seconds < 20 ? seconds : 5 * Math.rint(seconds / 5), "second");
        }
        if (seconds < 1.5 * HOUR) {
            return count(seconds / MINUTE, "minute");
        }
        if (seconds < 2 * DAY) {
            return count(seconds / HOUR, "hour");
        }
        return seconds < 2 * YEAR ? count(seconds / DAY, "day") : count(seconds / YEAR, "year");
    }

    private static String count(double amount, String unit) {
        long whole = Math.max(1, Math.round(amount));
        return String.format(Locale.ROOT, "%d %s%s", whole, unit, whole == 1 ? "" : "s");
    }
}
