package brink.model;

import brink.base.internal.RowEchelon;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The directions in which a model can move, in reduced row echelon form.
 *
 * @param pivots the species that can be varied freely, in order
 * @param basis for each of them, how the whole state follows
 */
record MoveDirections(int[] pivots, double[][] basis) {

    static MoveDirections ofMoves(Model model) {
        int n = model.dimension();
        Equations equations = model.equations();
        List<double[]> moves = new ArrayList<>();
        for (int e = 0; e < model.eventCount(); e++) {
            int event = e;
            moves.add(IntStream.range(0, n)
                    .mapToDouble(i -> equations.change(event, i))
                    .toArray());
        }
        equations.triggers().forEach(trigger -> trigger.set().keySet().forEach(i -> moves.add(unit(n, i))));
        List<List<Expr>> flows = new ArrayList<>(equations.effects());
        flows.add(equations.extraDrift());
        flows.forEach(flow -> sample(model, flow, moves));
        MoveDirections span = echelon(moves, n);
        // A model that cannot move at all is left whole.
        return span.pivots.length > 0
                ? span
                : echelon(IntStream.range(0, n).mapToObj(i -> unit(n, i)).toList(), n);
    }

    /** Adds the directions that continuous terms take at a spread of states and times. */
    private static void sample(Model model, List<Expr> flow, List<double[]> moves) {
        int n = flow.size();
        int[] touched = IntStream.range(0, n).filter(i -> !flow.get(i).isZero()).toArray();
        SplittableRandom random = new SplittableRandom(1);
        double[] values = model.values();
        double[] start = model.start();
        double[] largest = new double[n];
        for (int k = 0; touched.length > 0 && k < 4 * n + 16; k++) {
            double[] state = Arrays.stream(start)
                    .map(x -> (x > 0 ? x : 1) * Math.exp(random.nextDouble(-2, 2)))
                    .toArray();
            double time = Math.exp(random.nextDouble(-3, 6));
            double[] move = flow.stream()
                    .mapToDouble(term -> term.evaluate(state, values, time))
                    .toArray();
            if (Arrays.stream(move).allMatch(Double::isFinite)) {
                moves.add(move);
                Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(move[i])));
            }
        }
        // A term that was never seen at work, or is dwarfed by another, may still move its species.
        double overall = Arrays.stream(largest).max().orElse(0);
        Arrays.stream(touched).filter(i -> largest[i] <= 1e-8 * overall).forEach(i -> moves.add(unit(n, i)));
    }

    private static MoveDirections echelon(List<double[]> moves, int n) {
        RowEchelon span = RowEchelon.of(moves, n);
        return new MoveDirections(span.pivots(), span.rows());
    }

    private static double[] unit(int n, int index) {
        double[] direction = new double[n];
        direction[index] = 1;
        return direction;
    }
}
