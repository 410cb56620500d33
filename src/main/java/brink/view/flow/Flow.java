package brink.view.flow;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.HeldState;
import brink.figure.Arrows;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Field;
import brink.model.Model;
import brink.numerics.Contouring;
import brink.view.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Direction field, nullclines and equilibria, sampled for what is in view. */
public final class Flow {
    private static final int ARROWS = 19;
    private static final int NULLCLINE_GRID = 81;

    private final Model model;
    private final Plane plane;
    private final Field drift;
    private final double[] others;

    /**
     * A slice through the model's flow.
     *
     * @param others a state that holds the species not shown
     */
    public Flow(Model model, Plane plane, double[] others) {
        this.model = model;
        this.plane = plane;
        this.others = others;
        drift = model.drift();
    }

    public Layer directionField() {
        Window window = plane.window();
        double[][] arrows = new double[4][ARROWS * ARROWS];
        double[] state = others.clone();
        double[] velocity = new double[state.length];
        for (int k = 0; k < ARROWS * ARROWS; k++) {
            int column = k / ARROWS;
            arrows[0][k] = window.x0() + window.width() * (column + 0.5) / ARROWS;
            arrows[1][k] = window.y0() + window.height() * (k % ARROWS + 0.5) / ARROWS;
            evaluate(arrows[0][k], arrows[1][k], state, velocity);
            arrows[2][k] = plane.across(velocity);
            arrows[3][k] = plane.up(velocity);
        }
        return Layer.of(Arrows.of(arrows[0], arrows[1], arrows[2], arrows[3], LayerStyles.FIELD));
    }

    /** Where each of the two species stops changing, apart from its own axis. */
    public List<Layer> nullclines() {
        Window window = plane.window();
        boolean signed =
                Equilibria.takesNegativeValues(model) || Math.max(plane.x(), plane.y()) >= model.speciesCount();
        if (!signed && (window.x1() <= 0 || window.y1() <= 0)) {
            return List.of();
        }
        double[] xs = grid(window.x0(), window.x1(), signed);
        double[] ys = grid(window.y0(), window.y1(), signed);
        double[][] across = new double[xs.length][ys.length];
        double[][] up = new double[xs.length][ys.length];
        double[] state = others.clone();
        double[] velocity = new double[state.length];
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                evaluate(xs[i], ys[j], state, velocity);
                // Growth per head has the same zeros, and stays smooth beside the axes.
                across[i][j] = velocity[plane.x()] / (signed ? 1 : xs[i]);
                up[i][j] = velocity[plane.y()] / (signed ? 1 : ys[j]);
            }
        }
        return List.of(
                nullcline(plane.x(), Contouring.joined(xs, ys, across, 0), LayerStyles.X_NULLCLINE),
                nullcline(plane.y(), Contouring.joined(xs, ys, up, 0), LayerStyles.Y_NULLCLINE));
    }

    /** One layer for each kind: filled when stable, open when unstable, and half filled in between. */
    public static List<Layer> equilibria(List<Equilibrium> equilibria, Plane plane) {
        List<Layer> layers = new ArrayList<>();
        for (Equilibrium.Kind kind : Equilibrium.Kind.values()) {
            double[][] states = equilibria.stream()
                    .filter(equilibrium -> equilibrium.kind() == kind)
                    .map(Equilibrium::state)
                    .filter(state -> plane.window().contains(plane.across(state), plane.up(state)))
                    .toArray(double[][]::new);
            if (states.length > 0) {
                String name = Character.toUpperCase(kind.words().charAt(0))
                        + kind.words().substring(1);
                layers.add(Layer.of(
                        name, marked(Markers.at(plane.points(states), LayerStyles.equilibrium(kind.name())), kind)));
            }
        }
        return layers;
    }

    private static Markers marked(Markers plain, Equilibrium.Kind kind) {
        Markers round = plain.withSize(8);
        Markers diamond = plain.withShape(Markers.Shape.DIAMOND).withSize(9);
        return switch (kind) {
            case STABLE_NODE -> round;
            case STABLE_SPIRAL -> diamond;
            case SADDLE -> round.half();
            case UNSTABLE_NODE -> round.open();
            case UNSTABLE_SPIRAL -> diamond.open();
            case CENTRE -> diamond.half();
            case DEGENERATE -> round.withShape(Markers.Shape.SQUARE).half();
        };
    }

    private Layer nullcline(int species, double[][] curve, Style style) {
        return Layer.of(
                curve[0].length == 0 ? "" : model.symbol(species) + " nullcline", Line.of(curve[0], curve[1], style));
    }

    private void evaluate(double x, double y, double[] state, double[] velocity) {
        state[plane.x()] = x * plane.xUnit();
        state[plane.y()] = y * plane.yUnit();
        drift.evaluate(state, 0, velocity);
        if (model.eventCount() > 0
                && ((x < 0 && plane.x() < model.speciesCount()) || (y < 0 && plane.y() < model.speciesCount()))) {
            Arrays.fill(velocity, Double.NaN);
        }
    }

    private static double[] grid(double from, double to, boolean signed) {
        double first = signed ? from : Math.max(from, 1e-6 * to);
        return IntStream.range(0, NULLCLINE_GRID)
                .mapToDouble(k -> first + (to - first) * k / (NULLCLINE_GRID - 1))
                .toArray();
    }

    /** States on a threshold of the rates: filled where the flow holds the populations there, and otherwise open. */
    public static List<Layer> held(List<HeldState> states, Plane plane) {
        return states.stream()
                .filter(point -> plane.window().contains(plane.across(point.state()), plane.up(point.state())))
                .map(point -> {
                    Markers square = Markers.at(
                                    plane.across(point.state()),
                                    plane.up(point.state()),
                                    LayerStyles.equilibrium(point.stable() ? "held" : "unstable_threshold"))
                            .withShape(Markers.Shape.SQUARE)
                            .withSize(8);
                    return Layer.of(
                            point.stable() ? "Held on a threshold" : "Unstable on a threshold",
                            point.stable() ? square : square.open());
                })
                .toList();
    }
}
