package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.RateCheck;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;

/** The coefficients of the Langevin equation at one state. */
final class LangevinCoefficients {
    /** Each event's rate is at its own index; see {@link LangevinForm#terms} for the rest. */
    private final double[] terms;

    final double[] drift;
    /** For each Wiener process, the species that it moves. */
    final int[][] noisy;

    private final int[] affected;

    private final Model model;
    private final EventTable dynamics;
    private final Field field;

    /** How many events it includes: all, or none. */
    final int events;
    /** For each event, whether its noise counts towards the variances. */
    private final boolean[] diffused;

    private LangevinCoefficients(Model model, boolean[] diffused) {
        this.model = model;
        this.diffused = diffused;
        dynamics = EventTable.of(model);
        events = diffused.length;
        field = model.field(List.of(LangevinCoefficients.class, events), () -> {
            List<Expr> all = LangevinForm.of(model).terms;
            return all.subList(model.eventCount() - events, all.size());
        });
        terms = new double[field.size()];
        drift = new double[model.dimension()];
        noisy = LangevinForm.of(model).noisy;
        affected = LangevinForm.of(model).affected;
    }

    static LangevinCoefficients of(Model model) {
        boolean[] all = new boolean[model.eventCount()];
        Arrays.fill(all, true);
        return new LangevinCoefficients(model, all);
    }

    /** The deterministic terms and the noise alone. */
    static LangevinCoefficients withoutEvents(Model model) {
        return new LangevinCoefficients(model, new boolean[0]);
    }

    /** With every event in the drift, but only the chosen ones in the variances. The caller may change its choice. */
    static LangevinCoefficients diffusing(Model model, boolean[] chosen) {
        return new LangevinCoefficients(model, chosen);
    }

    /** Another of the same kind, to be evaluated elsewhere. */
    LangevinCoefficients sibling() {
        return new LangevinCoefficients(model, diffused);
    }

    /** A species' deterministic term. */
    double term(int species) {
        return terms[events + species];
    }

    void evaluate(double[] state, double time) {
        field.evaluate(state, time, terms);
        System.arraycopy(terms, events, drift, 0, drift.length);
        for (int e = 0; e < events; e++) {
            if (!(terms[e] >= 0 && terms[e] < Double.POSITIVE_INFINITY)) {
                excuse(e, state, time);
            }
            dynamics.apply(e, terms[e], drift);
        }
        for (int k = events; k < terms.length; k++) {
            if (!Double.isFinite(terms[k])) {
                throw new InputException("The " + (k < events + drift.length ? "drift" : "noise") + " of "
                        + model.symbol(speciesOf(k - events)) + " is not a finite number at "
                        + String.join(", ", model.speciesNames()) + " = " + Numbers.point(state, 6) + ".");
            }
        }
    }

    double rate(int event) {
        return terms[event];
    }

    /** An effect of noise, by its place in {@link LangevinForm#affected}. */
    double effect(int place) {
        return terms[events + drift.length + place];
    }

    private int speciesOf(int term) {
        return term < drift.length ? term : affected[term - drift.length];
    }

    /** Writes the variance that each species gains in unit time. */
    void variances(double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < affected.length; k++) {
            out[affected[k]] += effect(k) * effect(k);
        }
        for (int e = 0; e < events; e++) {
            for (int k = 0; diffused[e] && k < dynamics.touched[e].length; k++) {
                double change = dynamics.changes[e][k];
                out[dynamics.touched[e][k]] += change * change * terms[e];
            }
        }
    }

    /** The variance that a function with the given gradient gains in unit time. */
    double varianceAlong(double[] gradient) {
        double variance = 0;
        for (int e = 0; e < events; e++) {
            double change = 0;
            for (int k = 0; diffused[e] && k < dynamics.touched[e].length; k++) {
                change += dynamics.changes[e][k] * gradient[dynamics.touched[e][k]];
            }
            variance += change * change * terms[e];
        }
        int place = 0;
        for (int[] moved : noisy) {
            double change = 0;
            for (int species : moved) {
                change += effect(place++) * gradient[species];
            }
            variance += change * change;
        }
        return variance;
    }

    /** A rate such as X(X − 1) is negative between whole counts through no fault of the model, and is taken as zero. */
    private void excuse(int event, double[] state, double time) {
        double rate = terms[event];
        if (RateCheck.isExcused(model, event, state, time, rate)) {
            terms[event] = 0;
            return;
        }
        boolean sound = false;
        for (double shift : new double[] {0, 1}) {
            double[] whole = new double[state.length];
            Arrays.setAll(
                    whole,
                    i -> dynamics.isCounted(i) ? (shift == 0 ? Math.floor(state[i]) : Math.ceil(state[i])) : state[i]);
            sound |= model.equations().rates().get(event).evaluate(whole, model.values(), time) >= 0;
        }
        if (!sound || !Double.isFinite(rate)) {
            throw model.badRate(event, state, rate);
        }
        terms[event] = 0;
    }
}
