package brink.view.phase;

import brink.analysis.phase.Equilibria;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.numerics.Contouring;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.internal.LossQuestion;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The edge of the states that count as lost. A loss at zero needs none, since the axes show it. */
final class LossLayer implements PhaseLayer {
    static final Style STYLE = LayerStyles.LOSS;

    private static final int GRID = 121;

    @Override
    public Setting<Boolean> toggle() {
        return Setting.toggle("phase.loss", "Loss boundary", "The edge of the states that count as a loss", true);
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        LossQuestion question = LossQuestion.of(scene.document());
        Model model = question.asCondition();
        if (model.loss().isDefault()) {
            return Drawing.NOTHING;
        }
        double[] others = PlaneFraming.anchor(scene.model());
        double[][] edge = edge(model, plane, others);
        List<String> notes = List.of();
        if (edge[0].length == 0 && model.speciesCount() > 2) {
            // A total may be lost in this plane only once the species that it hides are gone.
            double[] alone = others.clone();
            Arrays.fill(alone, 0, model.speciesCount(), 0);
            edge = edge(model, plane, alone);
            notes = List.of("The loss boundary is that with the other species at zero.");
        }
        return edge[0].length == 0
                ? Drawing.NOTHING
                : new Drawing(List.of(Layer.of(name(question), Line.of(edge[0], edge[1], STYLE))), notes);
    }

    /** The same on a phase line, given the state at each of its coordinates. */
    static List<Layer> onLine(Scene scene, double[] xs, DoubleFunction<double[]> state) {
        LossQuestion question = LossQuestion.of(scene.document());
        Model model = question.asCondition();
        if (model.loss().isDefault()) {
            return List.of();
        }
        double[] margins =
                Arrays.stream(xs).map(x -> margin(model).at(state.apply(x))[0]).toArray();
        return IntStream.range(1, xs.length)
                .filter(k -> (margins[k - 1] < 0) != (margins[k] < 0))
                .mapToDouble(k -> xs[k - 1] + (xs[k] - xs[k - 1]) * margins[k - 1] / (margins[k - 1] - margins[k]))
                .mapToObj(x -> Layer.of(name(question), Rule.vertical(x, STYLE)))
                .toList();
    }

    private static String name(LossQuestion question) {
        return "Loss: " + question.words();
    }

    private static Field margin(Model model) {
        Expr margin = model.loss().margin();
        return model.field(List.of(LossLayer.class, margin), () -> List.of(margin));
    }

    private static double[][] edge(Model model, Plane plane, double[] others) {
        Window window = plane.window();
        double[] xs = grid(model, plane.x(), window.x0(), window.x1());
        double[] ys = grid(model, plane.y(), window.y0(), window.y1());
        Field margin = margin(model);
        double[][] margins = new double[GRID][GRID];
        double[] state = others.clone();
        double[] value = new double[1];
        for (int i = 0; i < GRID; i++) {
            for (int j = 0; j < GRID; j++) {
                state[plane.x()] = xs[i] * plane.xUnit();
                state[plane.y()] = ys[j] * plane.yUnit();
                margin.evaluate(state, 0, value);
                margins[i][j] = value[0];
            }
        }
        return Contouring.joined(xs, ys, margins, 0);
    }

    private static double[] grid(Model model, int variable, double from, double to) {
        boolean signed = variable >= model.speciesCount() || to <= 0 || Equilibria.takesNegativeValues(model);
        double first = signed ? from : Math.max(from, 1e-9 * to);
        return IntStream.range(0, GRID)
                .mapToDouble(k -> first + (to - first) * k / (GRID - 1))
                .toArray();
    }
}
