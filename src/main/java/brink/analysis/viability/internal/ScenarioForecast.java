package brink.analysis.viability.internal;

import brink.analysis.simulation.Method;
import brink.base.UncertainValue;
import java.util.List;
import java.util.Optional;

/**
 * What the runs of one scenario show. Abundances go on being followed after a loss.
 *
 * @param difference its risk by the horizon less that of the first scenario
 * @param expectedMinimum the mean of the lowest abundance up to the horizon
 * @param minima the lowest abundances of up to 10,000 runs, ascending
 * @param fan the abundance at each of {@link #FAN_SHARES}, by share and then by time on the grid
 * @param occupancy present for a model with patches
 */
public record ScenarioForecast(
        String name,
        Method method,
        RiskCurve curve,
        UncertainValue difference,
        UncertainValue expectedMinimum,
        double[] minima,
        double[][] fan,
        GrowthRate growth,
        Optional<Occupancy> occupancy) {
    public static final List<Double> FAN_SHARES = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

    /**
     * Which patches hold anyone, at each time on the grid.
     *
     * @param mean the number that do
     * @param fan that number at each of {@link #FAN_SHARES}
     * @param chance by patch and then by time
     */
    public record Occupancy(double[] mean, double[][] fan, double[][] chance) {}

    ScenarioForecast withGrowth(GrowthRate other) {
        return new ScenarioForecast(name, method, curve, difference, expectedMinimum, minima, fan, other, occupancy);
    }

    ScenarioForecast withRisk(RiskCurve other, UncertainValue change) {
        return new ScenarioForecast(name, method, other, change, expectedMinimum, minima, fan, growth, occupancy);
    }
}
