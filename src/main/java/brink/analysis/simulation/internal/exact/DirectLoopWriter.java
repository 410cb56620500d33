package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.RunBoundary;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.JavaSource;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a model's {@link EventLoop}. Only numbers and indices reach the source. */
final class DirectLoopWriter {
    /** HotSpot leaves longer methods to its interpreter, which is far slower than {@link DirectRun}. */
    private static final int MAX_BYTES = 8000;
    /** Up to here it is quicker to add a change, usually zero, to every species than to look up which change. */
    private static final int FEW_SPECIES = 4;

    /** Up to here the running sums of the rates fit in registers. Beyond, they are stored and searched by halves. */
    private static final int FEW_EVENTS = 12;

    /** A lone run has nothing to overlap with, so it has a loop of its own that keeps what it can in registers. */
    private static final String TEMPLATE = """
            %1$s
            public %2$s run(%2$s lane, int budget, double[] p, double[] thresholds) {
                return lane.next == lane ? alone(lane, budget, p, thresholds) : ring(lane, budget, p, thresholds);
            }
            static %2$s ring(%2$s lane, int budget, double[] p, double[] thresholds) {
            %3$s
                for (int turn = 0; turn < budget; turn++) {
                    double[] x = lane.state;
            %4$s
            %5$s
                    lane = lane.next;
                }
                return null;
            }
            static %2$s alone(%2$s lane, int budget, double[] p, double[] thresholds) {
            %3$s
                double[] x = lane.state;
            %6$s
                for (int turn = 0; turn < budget; turn++) {
            %7$s
            %8$s
                }
                return null;
            }
            """;

    private static final String EVENT = """
            %1$s
            long counter = lane.counter + 0x%2$xL;
            double next = lane.since + %3$s.exponentialAt(counter) / total;
            if (!(next < lane.limit)) return lane;
            double pick = %3$s.%4$s(counter) * total;
            %5$s
            lane.counter = counter;
            lane.since = next;
            """;

    private final Equations equations;
    private final EventTable dynamics;
    private final int species;
    private final int events;
    private final TreeSet<Integer> parameters = new TreeSet<>();
    private final JavaSource formulas = new JavaSource("v", this::operand);
    private final StringBuilder tables = new StringBuilder();
    private final StringBuilder constants = new StringBuilder();
    private final StringBuilder rates = new StringBuilder();
    private final StringBuilder firing = new StringBuilder();

    private record Compiled(Optional<EventLoop> loop) {}

    private DirectLoopWriter(Model model) {
        equations = model.equations();
        dynamics = EventTable.of(model);
        species = model.dimension();
        events = model.eventCount();
    }

    /** The loop for a model with constant rates and events alone, or nothing if it would be too large to be quick. */
    static Optional<EventLoop> compile(Model model, RunBoundary boundary, @Nullable Expr watched) {
        List<Object> key = List.of(
                DirectLoopWriter.class, boundary.thresholds().size(), boundary.margins(), Optional.ofNullable(watched));
        return model.equations()
                .shared(
                        key,
                        Compiled.class,
                        () -> new Compiled(new DirectLoopWriter(model)
                                .source(boundary, watched)
                                .map(source -> JavaSource.instantiate(EventLoop.class, source))))
                .loop();
    }

    private Optional<String> source(RunBoundary boundary, @Nullable Expr watched) {
        if (events == 0 || events + species > MAX_BYTES / 20) {
            return Optional.empty();
        }
        writeBoundary(boundary);
        if (watched != null) {
            String value = compute(watched);
            rates.append("if (" + value + " < lane.lowest) lane.lowest = " + value + ";\n");
        }
        writeRates();
        writeFiring();
        parameters.forEach(k -> constants.append("double p" + k + " = p[" + k + "];\n"));
        if (bytes() > MAX_BYTES) {
            return Optional.empty();
        }
        // The last count is read first, so that one check of the array's length serves for all.
        String counts = IntStream.range(0, species)
                .map(i -> species - 1 - i)
                .mapToObj(i -> "double x" + i + " = x[" + i + "];\n")
                .collect(Collectors.joining());
        boolean few = species <= FEW_SPECIES;
        return Optional.of(TEMPLATE.formatted(
                tables,
                LoopLane.class.getName(),
                constants,
                counts,
                event("companionAt"),
                few ? counts : "",
                few ? "" : counts,
                event("promptCompanionAt")));
    }

    private String event(String companion) {
        return EVENT.formatted(rates, CounterRandom.STRIDE, CounterRandom.class.getName(), companion, firing);
    }

    /** An upper estimate of the bytecode, with every local variable in its wide form. */
    private int bytes() {
        // A statement counts once, and again for each choice or test that it holds.
        long parts = rates.chars().filter(c -> c == ';' || c == '?' || c == '<').count();
        return (int) (300 + 14 * parts + 9L * parameters.size() + 25L * (species + Math.min(events, FEW_EVENTS)));
    }

    private void writeBoundary(RunBoundary boundary) {
        for (int i = 0; i < boundary.thresholds().size(); i++) {
            constants.append("double least" + i + " = thresholds[" + i + "];\n");
            rates.append("if (x" + i + " <= least" + i + ") return lane;\n");
        }
        for (Expr margin : boundary.margins()) {
            String distance = compute(margin);
            rates.append("if (!(" + distance + " > 0)) return lane;\n");
        }
    }

    private void writeRates() {
        for (int e = 0; e < events; e++) {
            String rate = compute(equations.rates().get(e));
            StringBuilder blocked = new StringBuilder();
            for (int k = 0; k < dynamics.touched[e].length; k++) {
                int i = dynamics.touched[e][k];
                long taken = -(long) dynamics.changes[e][k];
                if (dynamics.mayOverdraw(e, k)) {
                    rates.append("boolean short" + e + "_" + k + " = x" + i + " < " + taken + ".0;\n");
                    blocked.append((blocked.isEmpty() ? "" : " || ") + "short" + e + "_" + k);
                }
            }
            // A NaN or an infinity is caught in the total; 0 × rate carries it there even from a blocked event.
            rates.append("if (" + rate + " < 0) return lane;\n");
            String allowed = blocked.isEmpty() ? rate : "(" + blocked + " ? 0.0 * " + rate + " : " + rate + ")";
            rates.append("double sum" + e + " = " + (e == 0 ? "" : "sum" + (e - 1) + " + ") + allowed + ";\n");
            if (events > FEW_EVENTS) {
                rates.append("sums[" + e + "] = sum" + e + ";\n");
            }
        }
        rates.append("double total = sum" + (events - 1) + ";\n");
        rates.append("if (!(total > 0 && total <= Double.MAX_VALUE)) return lane;\n");
    }

    /** Chooses the event by adding up sign bits, because a branch on a random number is often mispredicted. */
    private void writeFiring() {
        if (events <= FEW_EVENTS) {
            firing.append("long later = 0L;\n");
            for (int e = 0; e < events - 1; e++) {
                firing.append("later += " + isBefore("sum" + e) + ";\n");
            }
        } else {
            constants.append("double[] sums = new double[" + rows() + "];\n");
            constants.append("java.util.Arrays.fill(sums, Double.MAX_VALUE);\n");
            firing.append("int event = 0;\n");
            for (int half = rows() / 2; half > 0; half /= 2) {
                firing.append(
                        "event += " + half + " & ((int) " + isBefore("sums[event + " + (half - 1) + "]") + " - 1);\n");
            }
            firing.append("int later = " + (events - 1) + " - event;\n");
        }
        // Tables run from the last event back. The mask lets the compiler drop their bounds checks.
        firing.append("int row = (int) later & " + (rows() - 1) + ";\n");
        if (species <= FEW_SPECIES) {
            for (int i = 0; i < species; i++) {
                int which = i;
                table("double", "CHANGE" + i, e -> equations.change(e, which));
                firing.append("x" + i + " += CHANGE" + i + "[row];\nx[" + i + "] = x" + i + ";\n");
            }
            return;
        }
        int[][] touched = dynamics.touched;
        int most = IntStream.range(0, events).map(e -> touched[e].length).max().orElse(0);
        for (int k = 0; k < most; k++) {
            int slot = k;
            table("int", "WHO" + k, e -> slot < touched[e].length ? touched[e][slot] : 0);
            table("double", "CHANGE" + k, e -> slot < touched[e].length ? dynamics.changes[e][slot] : 0);
            firing.append("x[WHO" + k + "[row]] += CHANGE" + k + "[row];\n");
        }
    }

    /** Each formula is computed just where it is used, so that few values need registers at once. */
    private String compute(Expr formula) {
        int written = formulas.statements().length();
        String value = formulas.value(formula);
        rates.append(formulas.statements().substring(written));
        return value;
    }

    /** 1 if the pick is below a sum, and otherwise 0. */
    private static String isBefore(String sum) {
        return "(Double.doubleToRawLongBits(pick - " + sum + ") >>> 63)";
    }

    private int rows() {
        return Integer.highestOneBit(2 * events - 1);
    }

    private void table(String type, String name, IntUnaryOperator ofEvent) {
        String entries = IntStream.range(0, rows())
                .mapToObj(row -> String.valueOf(row < events ? ofEvent.applyAsInt(events - 1 - row) : 0))
                .collect(Collectors.joining(", "));
        tables.append("static final " + type + "[] " + name + " = make" + name + "();\n");
        tables.append("static " + type + "[] make" + name + "() { return new " + type + "[] {" + entries + "}; }\n");
    }

    private String operand(Expr.Variable variable) {
        if (variable.kind() == Expr.Variable.Kind.STATE) {
            return "x" + variable.index();
        }
        parameters.add(variable.index());
        return "p" + variable.index();
    }
}
