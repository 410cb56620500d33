package brink.figure.render.internal.layout;

import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.MeasuredText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Round values along an axis, as many as can be labelled without touching. */
final class AxisTicks {
    static final double SIZE = 11;

    private static final int[] ROUND = {1, 2, 5};
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** A position on the page; a minor tick has an empty label. */
    record Tick(double at, String label) {}

    private final AxisScale scale;
    private final boolean horizontal;

    private AxisTicks(AxisScale scale, boolean horizontal) {
        this.scale = scale;
        this.horizontal = horizontal;
    }

    static List<Tick> of(AxisScale scale, boolean horizontal) {
        AxisTicks ticks = new AxisTicks(scale, horizontal);
        return scale.logarithmic ? ticks.logarithmic() : ticks.linear();
    }

    /** Names at whole positions, thinned out if they would stand closer than the spacing. */
    static List<Tick> categories(AxisScale scale, List<String> names, double spacing) {
        int stride = (int) Math.max(1, Math.ceil(spacing / Math.abs(scale.rate(0))));
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (i % stride == 0 && i >= scale.min && i <= scale.max) {
                ticks.add(new Tick(scale.page(i), names.get(i)));
            }
        }
        return ticks;
    }

    private List<Tick> linear() {
        double length = scale.length();
        double spacing = horizontal ? Math.min(56, 24 + length / 16) : Math.min(44, 16 + length / 16);
        double finest = (scale.max - scale.min) * Math.min(0.3, spacing / length);
        List<Tick> crowded = List.of();
        for (int power = (int) Math.floor(Math.log10(finest)); ; power++) {
            for (int digit : ROUND) {
                BigDecimal step = BigDecimal.valueOf(digit, -power);
                List<Tick> ticks = multiples(step);
                if (ticks.size() < 2 && !crowded.isEmpty()) {
                    return sparse(crowded);
                }
                if (ticks.size() < 2 || (step.doubleValue() >= finest && fit(ticks))) {
                    return ticks;
                }
                crowded = ticks;
            }
        }
    }

    /** Those of the ticks that can be labelled, working up from the first. */
    private List<Tick> sparse(List<Tick> ticks) {
        List<Tick> kept = new ArrayList<>();
        for (Tick tick : ticks) {
            if (kept.isEmpty() || fit(List.of(kept.get(kept.size() - 1), tick))) {
                kept.add(tick);
            }
        }
        return kept;
    }

    private List<Tick> multiples(BigDecimal step) {
        List<Tick> ticks = new ArrayList<>();
        double size = Math.max(Math.abs(scale.min), Math.abs(scale.max));
        long last = (long) Math.ceil(scale.max / step.doubleValue());
        for (long k = (long) Math.floor(scale.min / step.doubleValue()); k <= last; k++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(k));
            add(ticks, value, size > 5e5 || size < 5e-4 ? scientific(value) : value.toPlainString());
        }
        return ticks;
    }

    private List<Tick> logarithmic() {
        int first = (int) Math.floor(Math.log10(scale.min));
        int last = (int) Math.ceil(Math.log10(scale.max));
        double decades = Math.log10(scale.max) - Math.log10(scale.min);
        double perDecade = scale.length() / decades;
        if (decades < 1) {
            return linear();
        }
        int stride = 1;
        List<Tick> ticks = new ArrayList<>();
        for (int power = first; decades < 2.2 && power <= last; power++) {
            for (int digit : ROUND) {
                BigDecimal value = BigDecimal.valueOf(digit, -power);
                add(ticks, value, first < -4 || last > 5 ? scientific(value) : value.toPlainString());
            }
        }
        for (int attempt = 0; (attempt == 0 && ticks.isEmpty()) || !fit(ticks); attempt++) {
            stride = ROUND[attempt % 3] * (int) Math.pow(10, Math.floorDiv(attempt, 3));
            ticks = new ArrayList<>();
            for (int power = Math.floorDiv(first, stride) * stride; power <= last; power += stride) {
                add(ticks, BigDecimal.valueOf(1, -power), "10" + raised(power));
            }
        }
        for (int power = first; perDecade >= 5 && power <= last; power++) {
            for (int digit = 1; digit <= (stride == 1 && perDecade >= 28 ? 9 : 1); digit++) {
                add(ticks, BigDecimal.valueOf(digit, -power), "");
            }
        }
        return ticks;
    }

    private void add(List<Tick> ticks, BigDecimal value, String label) {
        double at = scale.page(value.doubleValue());
        if (Math.abs(at - (scale.start + scale.end) / 2) <= scale.length() / 2 + 0.01) {
            ticks.add(new Tick(at, value.signum() == 0 ? "0" : label.replace('-', '−')));
        }
    }

    private boolean fit(List<Tick> ticks) {
        for (int i = 1; i < ticks.size(); i++) {
            Tick before = ticks.get(i - 1);
            Tick tick = ticks.get(i);
            double needed = horizontal
                    ? (MeasuredText.width(before.label(), SIZE) + MeasuredText.width(tick.label(), SIZE)) / 2
                            + 1.2 * SIZE
                    : 1.8 * SIZE;
            if (Math.abs(tick.at() - before.at()) < needed) {
                return false;
            }
        }
        return true;
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "×10" + raised(exponent);
    }

    private static String raised(int exponent) {
        StringBuilder text = new StringBuilder();
        Integer.toString(exponent).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }
}
