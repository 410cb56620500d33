package brink.analysis.extinction.internal;

import brink.model.Definition.Event;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Printer;
import java.util.List;
import java.util.stream.IntStream;

/** A model with its seasons smoothed away, so that the methods for constant rates can give an order of magnitude. */
public final class AverageRates {
    private static final int SAMPLES = 20_000;
    private static final double GOLDEN = 0.6180339887498949;

    private final Model model;
    private final double span;

    private AverageRates(Model model, double span) {
        this.model = model;
        this.span = span;
    }

    /** Each part of an event's rate that depends on time but on no count is replaced by its mean over a span. */
    public static Model of(Model model, double span) {
        AverageRates average = new AverageRates(model, span);
        List<Event> events = model.expanded().events();
        return Model.of(model.expanded()
                .withScenarios(List.of())
                .withEvents(IntStream.range(0, events.size())
                        .mapToObj(e -> new Event(
                                events.get(e).name(),
                                events.get(e).change(),
                                Printer.SOURCE.print(
                                        average.smooth(model.equations().rates().get(e)))))
                        .toList()));
    }

    private Expr smooth(Expr formula) {
        if (!formula.usesKind(Expr.Variable.Kind.TIME)) {
            return formula;
        }
        if (!formula.usesKind(Expr.Variable.Kind.STATE)) {
            double[] values = model.values();
            return Algebra.number(IntStream.rangeClosed(1, SAMPLES)
                    .mapToDouble(k -> formula.evaluate(new double[0], values, span * ((k * GOLDEN) % 1)))
                    .average()
                    .orElseThrow());
        }
        if (formula instanceof Expr.Unary unary) {
            return Algebra.apply(unary.function(), smooth(unary.argument()));
        }
        if (formula instanceof Expr.Binary binary) {
            return Algebra.apply(binary.operator(), smooth(binary.left()), smooth(binary.right()));
        }
        if (formula instanceof Expr.Choice choice && !choice.condition().usesKind(Expr.Variable.Kind.STATE)) {
            Expr share = smooth(choice.condition());
            return Algebra.add(
                    Algebra.multiply(share, smooth(choice.whenTrue())),
                    Algebra.multiply(Algebra.subtract(Algebra.ONE, share), smooth(choice.whenFalse())));
        }
        return formula instanceof Expr.Choice choice
                ? Algebra.choose(smooth(choice.condition()), smooth(choice.whenTrue()), smooth(choice.whenFalse()))
                : formula;
    }
}
