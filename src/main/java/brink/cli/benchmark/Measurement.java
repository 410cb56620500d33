package brink.cli.benchmark;

import brink.base.Numbers;

/**
 * One figure against its target.
 *
 * @param detail the timings behind it
 * @param value NaN if it could not be measured, and the detail then says why
 * @param atLeast whether the target is a floor, or else a ceiling
 */
public record Measurement(String work, String detail, double value, String unit, boolean atLeast, double target) {
    static Measurement atLeast(String work, String detail, double value, String unit, double target) {
        return new Measurement(work, detail, value, unit, true, target);
    }

    static Measurement atMost(String work, String detail, double value, String unit, double target) {
        return new Measurement(work, detail, value, unit, false, target);
    }

    public boolean isMet() {
        return atLeast ? value >= target : value <= target;
    }

    public String result() {
        return Double.isNaN(value) ? "not measured" : Numbers.significant(value, 3) + unit;
    }

    public String goal() {
        return (atLeast ? "≥ " : "≤ ") + Numbers.significant(target, 3) + unit;
    }
}
