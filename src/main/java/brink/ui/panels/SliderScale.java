package brink.ui.panels;

import brink.model.Definition.Parameter;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** How a slider's travel, from 0 to 1, maps to round values of a parameter. */
record SliderScale(double min, double max) {
    private static final double LOGARITHMIC_RATIO = 40;

    /** The range that the file gives, or one around the value. */
    static SliderScale of(Parameter parameter) {
        double value = Double.isFinite(parameter.value()) ? parameter.value() : 0;
        double size = value == 0 ? 1 : Math.abs(value);
        double min = parameter.min() != null ? parameter.min() : value >= 0 ? 0 : -3 * size;
        double max = parameter.max() != null ? parameter.max() : value > 0 ? 3 * size : size;
        return new SliderScale(Math.min(min, max - 1e-6 * Math.abs(max)), Math.max(max, min + 1e-6 * Math.abs(min)))
                .including(value);
    }

    SliderScale including(double value) {
        return Double.isFinite(value) ? new SliderScale(Math.min(min, value), Math.max(max, value)) : this;
    }

    double position(double value) {
        return isLogarithmic() ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    double value(double position) {
        double value = isLogarithmic() ? min * Math.pow(max / min, position) : min + position * (max - min);
        double step = isLogarithmic() ? value / 100 : (max - min) / 100;
        int places = -(int) Math.floor(Math.log10(step));
        boolean counted = min >= 1 && max - min >= 20 && value >= 5;
        double round = BigDecimal.valueOf(value)
                .setScale(counted ? Math.min(places, 0) : places, RoundingMode.HALF_EVEN)
                .doubleValue();
        return Math.max(min, Math.min(max, round));
    }

    private boolean isLogarithmic() {
        return min > 0 && max / min >= LOGARITHMIC_RATIO;
    }
}
