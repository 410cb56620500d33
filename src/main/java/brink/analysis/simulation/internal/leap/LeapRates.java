package brink.analysis.simulation.internal.leap;

import brink.analysis.simulation.internal.run.RateCheck;
import brink.model.Field;
import brink.model.Model;
import java.util.Arrays;

/**
 * A run's events at the start of a leap. Those that change a rare count are critical, and are taken one at a time, as
 * in Cao, Gillespie and Petzold's "Efficient step size selection". Everything else here is about the rest.
 */
final class LeapRates {
    /** The share of a count by which its drift may change it in a leap. Each e-fold then biases it by 0.01%. */
    private static final double RELATIVE_DRIFT = 0.025;

    private static final double RELATIVE_SPREAD = 0.05;

    final LeapForm form;
    final double[] rates;
    final boolean[] critical;
    final double[] drift;
    final double[] variance;
    final double[] slopes;
    final double[] jacobian;
    double leapedTotal;
    boolean anyCritical;

    private final Model model;
    private final Field formulas;
    private final double[] parameters;
    private final double[] rowSums;
    private final double[] columnSums;

    LeapRates(Model model, double[] parameters) {
        this.model = model;
        this.parameters = parameters;
        form = LeapForm.of(model);
        formulas = model.rates();
        rates = new double[model.eventCount()];
        critical = new boolean[rates.length];
        drift = new double[model.dimension()];
        variance = new double[drift.length];
        rowSums = new double[drift.length];
        columnSums = new double[drift.length];
        slopes = new double[form.slopes.states.length];
        jacobian = new double[form.rows.length];
    }

    /** Sorts the events at a state that the run is in. */
    void update(double[] state, double time) {
        evaluateChecked(state, time, rates);
        anyCritical = false;
        for (int e = 0; e < rates.length; e++) {
            boolean rare = false;
            for (int i : form.table.touched[e]) {
                rare |= state[i] < form.rareBelow[i];
            }
            critical[e] = rare;
            anyCritical |= rare;
        }
        leapedTotal = sumUp(rates, drift, variance);
    }

    void evaluateChecked(double[] state, double time, double[] out) {
        formulas.evaluate(state, time, out);
        for (int e = 0; e < out.length; e++) {
            if (!(out[e] >= 0 && out[e] < Double.POSITIVE_INFINITY)) {
                out[e] = RateCheck.usable(model, e, state, time, out[e]);
            } else if (form.table.mayOverdraw[e] && !form.table.canFire(e, state)) {
                out[e] = 0;
            }
        }
    }

    /** At a point inside a leap, where the run may never be, so that a bad rate is no error. */
    void evaluateAhead(double[] state, double time, double[] out) {
        formulas.evaluate(state, time, out);
        for (int e = 0; e < out.length; e++) {
            boolean usable = out[e] > 0 && out[e] < Double.POSITIVE_INFINITY;
            out[e] = usable && (!form.table.mayOverdraw[e] || form.table.canFire(e, state)) ? out[e] : 0;
        }
    }

    /** Writes the drift and variance that the leaped events give at some rates, and returns their total rate. */
    double sumUp(double[] someRates, double[] drifts, double[] variances) {
        Arrays.fill(drifts, 0);
        Arrays.fill(variances, 0);
        double total = 0;
        for (int e = 0; e < someRates.length; e++) {
            if (!critical[e]) {
                total += someRates[e];
                int[] touched = form.table.touched[e];
                for (int k = 0; k < touched.length; k++) {
                    double change = form.table.changes[e][k];
                    drifts[touched[k]] += change * someRates[e];
                    variances[touched[k]] += change * change * someRates[e];
                }
            }
        }
        return total;
    }

    double criticalTotal(double[] someRates) {
        double total = 0;
        for (int e = 0; anyCritical && e < someRates.length; e++) {
            total += critical[e] ? someRates[e] : 0;
        }
        return total;
    }

    /** The longest leap that changes no count by much of its size. */
    double gentleStep(double[] state, double[] drifts, double[] variances) {
        double pace = 0;
        for (int i = 0; i < state.length; i++) {
            if (form.rareBelow[i] > 0 && variances[i] > 0) {
                double spread = RELATIVE_SPREAD * state[i];
                pace = Math.max(pace, Math.abs(drifts[i]) / (RELATIVE_DRIFT * state[i]));
                pace = Math.max(pace, variances[i] / (spread * spread));
            }
        }
        return 1 / pace;
    }

    /** Works out the Jacobian among the leaped counts, and returns a bound on its eigenvalues. */
    double fastestMode(double[] state, double time) {
        form.slopes.evaluate(state, parameters, time, slopes);
        Arrays.fill(jacobian, 0);
        int next = 0;
        for (int e = 0; e < rates.length; e++) {
            for (int s = form.slopes.starts[e]; s < form.slopes.starts[e + 1]; s++) {
                slopes[s] = critical[e] || !isLeaped(form.slopes.states[s]) ? 0 : slopes[s];
                for (int change : form.table.changes[e]) {
                    jacobian[form.entries[next++]] += change * slopes[s];
                }
            }
        }
        Arrays.fill(rowSums, 0);
        Arrays.fill(columnSums, 0);
        for (int k = 0; k < jacobian.length; k++) {
            if (isLeaped(form.rows[k])) {
                rowSums[form.rows[k]] += Math.abs(jacobian[k]) * state[form.columns[k]] / state[form.rows[k]];
                columnSums[form.columns[k]] += Math.abs(jacobian[k]);
            }
        }
        double byRows = 0;
        double byColumns = 0;
        for (int i = 0; i < state.length; i++) {
            byRows = Math.max(byRows, rowSums[i]);
            byColumns = Math.max(byColumns, columnSums[i]);
        }
        return Math.min(byRows, byColumns);
    }

    /** Whether leaps move a count that matters to the rates. */
    boolean isLeaped(int state) {
        return variance[state] > 0 && form.rareBelow[state] > 0;
    }
}
