package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.InterventionSchedule;
import brink.analysis.simulation.internal.run.RunSetup;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable.Kind;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the {@link RejectionStepper}s of one model share. Thread-safe. */
public final class RejectionPlan {
    final Model model;
    final EventTable table;
    final EventGroups groups;
    final GroupWeights weights;
    /** The groups' shapes, then the conditions whose change a run must see at once, and last the watched quantity. */
    final FormulaGraph graph;
    /** Each slot's value if it is constant. */
    final double[] constants;
    /** For each slot, the least value at which the run goes on. */
    final double[] floors;
    /** Whether the run must look after every event: at a condition of counts and time, or at a random rate. */
    final boolean stepwise;
    /** Whether runs keep the lowest value of a quantity. */
    final boolean watches;

    public RejectionPlan(RunSetup setup) {
        model = setup.model();
        table = EventTable.of(model);
        groups = EventGroups.of(model);
        List<Expr> margins = setup.boundary().margins();
        List<Expr> conditions = Stream.concat(
                        InterventionSchedule.conditions(model).stream(),
                        margins.stream().map(margin -> Algebra.apply(Operator.GREATER, margin, Algebra.ZERO)))
                .filter(condition -> condition.usesKind(Kind.STATE))
                .toList();
        Expr watched = setup.watched();
        stepwise = setup.watchesRates()
                || (watched != null && watched.usesKind(Kind.TIME))
                || conditions.stream().anyMatch(condition -> condition.usesKind(Kind.TIME));
        List<Object> key = List.of(margins, stepwise, Optional.ofNullable(watched));
        graph = model.equations().shared(List.of(RejectionPlan.class, key), FormulaGraph.class, () -> {
            List<Expr> formulas = new ArrayList<>(groups.shapes);
            formulas.addAll(stepwise ? List.of() : conditions);
            formulas.add(watched == null ? Algebra.ZERO : watched);
            return new FormulaGraph(model, formulas);
        });
        watches = watched != null;
        long[] changes = model.equations()
                .shared(
                        List.of(PackedChange.class, key),
                        long[].class,
                        () -> Arrays.stream(groups.events)
                                .mapToLong(event -> PackedChange.of(event, table, graph))
                                .toArray());
        weights = new GroupWeights(groups, changes, model);
        constants = new double[graph.slotCount()];
        graph.constants.forEach((formula, slot) -> constants[slot] = model.evaluate(formula));
        floors = new double[constants.length];
        Arrays.fill(floors, Double.NEGATIVE_INFINITY);
        List<Double> thresholds = setup.boundary().thresholds();
        for (int i = 0; i < thresholds.size(); i++) {
            floors[i] = Math.nextUp(thresholds.get(i));
        }
    }
}
