package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.RunBoundary;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.JavaSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Writes a model's {@link VectorLoop}. Only numbers and indices reach the source. HotSpot cannot vectorise a comparison,
 * so every test and choice is made by exact arithmetic.
 */
final class VectorLoopWriter {
    /** With more, compiling all the passes would take longer than they save. */
    private static final int MAX_OPERATIONS = 400;
    /** The total rate must lie between these, so that {@link #ifPositive} neither overflows nor underflows. */
    private static final String LEAST_TOTAL = "1e-60";

    private static final String MOST_TOTAL = "1e60";

    private final Equations equations;
    private final EventTable dynamics;
    private final int species;
    private final int events;
    private final VectorPassWriter passes;
    private final JavaSource formulas = new JavaSource("v", this::operand);
    private final List<String> sums = new ArrayList<>();

    private VectorLoopWriter(Model model) {
        equations = model.equations();
        dynamics = EventTable.of(model);
        species = model.dimension();
        events = model.eventCount();
        passes = new VectorPassWriter(VectorColumn.count(species));
    }

    /** The loop for a model that has a {@link EventLoop}, or nothing if it is too large to gain. */
    static Optional<VectorLoop> compile(Model model, RunBoundary boundary) {
        VectorLoopWriter writer = new VectorLoopWriter(model);
        writer.writeEvent(boundary);
        return writer.passes.size() > MAX_OPERATIONS
                ? Optional.empty()
                : Optional.of(JavaSource.instantiate(VectorLoop.class, writer.passes.source()));
    }

    private void writeEvent(RunBoundary boundary) {
        String deficit = writeRates();
        String total = sums.get(events - 1);
        String wait = let(let(read(VectorColumn.WAIT), "*", read(VectorColumn.SCALE)), "/", total);
        String next = passes.write(VectorColumn.NEXT.index(), read(VectorColumn.SINCE) + " + " + wait);

        // A product of positive parts: zero or NaN if any test fails. Should it underflow, the plain method steps in.
        String room = positivePart(let(read(VectorColumn.LIMIT), "-", next));
        room = let(room, "*", positivePart(let(let(MOST_TOTAL, "-", total), "*", let(total, "-", LEAST_TOTAL))));
        for (int i = 0; i < boundary.thresholds().size(); i++) {
            room = let(room, "*", positivePart(let(count(i), "-", passes.let("thresholds[" + i + "]"))));
        }
        for (Expr margin : boundary.margins()) {
            room = let(room, "*", positivePart(compute(margin)));
        }
        // However small a deficit is, this makes it infinite.
        String veto = let(let(let(deficit, "*", "1e300"), "*", "1e300"), "*", "1e300");
        passes.write(VectorColumn.ROOM.index(), room + " - " + veto);

        writeFiring(let(let(read(VectorColumn.PICK), "*", String.valueOf(0x1p-53)), "*", total));
    }

    /** Fills {@link #sums}, and returns a value that is zero only if no rate is negative or NaN. */
    private String writeRates() {
        String deficit = "";
        for (int e = 0; e < events; e++) {
            String rate = compute(equations.rates().get(e));
            String below = let(passes.let("Math.abs(" + rate + ")"), "-", rate);
            deficit = e == 0 ? below : let(deficit, "+", below);
            for (int k = 0; k < dynamics.touched[e].length; k++) {
                if (dynamics.mayOverdraw(e, k)) {
                    String lack =
                            let(String.valueOf(-(double) dynamics.changes[e][k]), "-", count(dynamics.touched[e][k]));
                    rate = let(rate, "*", let("1.0", "-", ifPositive(lack)));
                }
            }
            sums.add(e == 0 ? rate : let(sums.get(e - 1), "+", rate));
        }
        return deficit;
    }

    /** Starts from the last event's changes, and corrects them for each running sum that the pick is below. */
    private void writeFiring(String pick) {
        String[] changes = new String[species];
        for (int i = 0; i < species; i++) {
            changes[i] = "(" + (double) equations.change(events - 1, i) + ")";
        }
        for (int e = 0; e < events - 1; e++) {
            String before = ifPositive(let(sums.get(e), "-", pick));
            for (int i = 0; i < species; i++) {
                double step = (double) equations.change(e, i) - equations.change(e + 1, i);
                if (step != 0) {
                    String size = Math.abs(step) == 1 ? before : let(before, "*", String.valueOf(Math.abs(step)));
                    changes[i] = let(changes[i], step > 0 ? "+" : "-", size);
                }
            }
        }
        for (int i = 0; i < species; i++) {
            passes.write(VectorColumn.nextCount(i), count(i) + " + " + changes[i]);
        }
    }

    /** 1 for a positive value, and otherwise 0. */
    private String ifPositive(String value) {
        return passes.let("Math.ceil(" + let(value, "*", "1e-61") + ")");
    }

    /** Twice a positive value, and otherwise 0 or NaN. */
    private String positivePart(String value) {
        return let(value, "+", passes.let("Math.abs(" + value + ")"));
    }

    private String let(String left, String operator, String right) {
        return passes.let(left + " " + operator + " " + right);
    }

    private String compute(Expr formula) {
        int written = formulas.size();
        String value = formulas.value(formula);
        formulas.forEachFrom(written, passes::define);
        return value;
    }

    private String read(VectorColumn column) {
        return passes.read("in" + column.index(), column.index());
    }

    private String count(int which) {
        return passes.read("x" + which, VectorColumn.count(which));
    }

    private String operand(Expr.Variable variable) {
        if (variable.kind() == Expr.Variable.Kind.STATE) {
            return count(variable.index());
        }
        passes.define("p" + variable.index(), "p[" + variable.index() + "]");
        return "p" + variable.index();
    }
}
