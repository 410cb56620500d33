package brink.analysis.sweep;

import static brink.analysis.extinction.Method.ASYMPTOTIC;
import static brink.analysis.extinction.Method.EXACT;
import static brink.analysis.extinction.Method.SIMULATION;
import static brink.analysis.extinction.Method.SPLITTING;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.phase.Equilibria;
import brink.base.BrinkException;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Takes a time or a risk by the usual method where that reaches, and otherwise by the first other that is sharp. */
final class StandInMethods {
    /** The error in ln T, or relative error, at which no further method is tried. */
    private static final double SHARP = 0.2;

    private final Gauge gauge;
    private final Function<Method, Cell> read;

    /** A method that finds the answer out of its reach gives a cell for which {@link #isOutOfReach} holds. */
    StandInMethods(Gauge gauge, Function<Method, Cell> read) {
        this.gauge = gauge;
        this.read = read;
    }

    Cell best(Model model) {
        Method usual = gauge.method();
        Cell best = usual == EXACT && isFarTooLarge(model) ? standIn(ASYMPTOTIC, model) : Cell.failed("Not tried.");
        if (isSharp(best)) {
            return best;
        }
        Cell own = read.apply(usual);
        if (own.hasValue()) {
            // Runs that met no loss show only that the risk is small.
            Cell smaller = usual == SIMULATION && gauge.measure() == Measure.RISK && own.value() == 0
                    ? standIn(ASYMPTOTIC, model)
                    : own;
            return isSharp(smaller) ? smaller : own;
        }
        if (!isOutOfReach(own)) {
            return own;
        }
        for (Method method : List.of(ASYMPTOTIC, SIMULATION, SPLITTING)) {
            boolean tried = method == usual || (method == ASYMPTOTIC && usual == EXACT && isFarTooLarge(model));
            Cell next = tried || isSharp(best) ? best : standIn(method, model);
            best = next.hasValue() && !(best.error() <= next.error()) ? next : best;
        }
        return best.hasValue() ? best : own;
    }

    /** As opposed to a mean that is infinite, or a model at fault. */
    private static boolean isOutOfReach(Cell failed) {
        return List.of("lattice", Effort.MORE, Gauge.CUT_OFF, "takes counts", "takes up to", "too long").stream()
                .anyMatch(failed.reason()::contains);
    }

    private Cell standIn(Method method, Model model) {
        return method.accepts(model) ? read.apply(method).by(method.id()) : Cell.failed("It does not apply.");
    }

    private boolean isSharp(Cell cell) {
        return cell.error()
                <= SHARP
                        * switch (gauge.measure()) {
                            case LOG_MEAN_TIME -> 1;
                            case FIRST_LOST -> 0.5;
                            default -> Math.max(cell.value(), gauge.measure() == Measure.RISK ? Double.MIN_NORMAL : 0);
                        };
    }

    /** Whether even the box below the equilibrium is beyond the effort, so that listing its states would waste time. */
    private boolean isFarTooLarge(Model model) {
        if (!ASYMPTOTIC.accepts(model) || model.dimension() > Equilibria.MAX_SPECIES) {
            return false;
        }
        try {
            Equilibria equilibria = Equilibria.of(model);
            double[] counts =
                    equilibria.reduction().project(equilibria.requireReference().state());
            double states = Arrays.stream(counts).reduce(1, (product, count) -> product * count);
            return counts.length > 1
                    && 20 * Math.pow(states, counts.length == 2 ? 1.5 : 2)
                            > gauge.effort().operations();
        } catch (BrinkException noEquilibrium) {
            return false;
        }
    }
}
