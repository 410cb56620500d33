package brink.analysis.exit;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Interval;
import brink.model.expr.Kernel;
import brink.numerics.Contouring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A region as curves in the plane of two of the species that vary freely, with any others held at the start. Each curve
 * is {x, y}, broken at NaN.
 *
 * @param view a range of each of the two species that shows the region
 * @param rim closed rings round the region, or round as much of it as is in view
 * @param sides for each side, its part of the rim
 * @param levels for each side, its whole level curve
 */
public record Outline(List<Interval> view, double[][] rim, List<double[][]> sides, List<double[][]> levels) {
    private static final int NODES = 321;
    private static final double PADDING = 0.15;

    /** Asks for the outline across and up two species of the {@linkplain brink.model.Reduction reduced} model. */
    public record Request(Model model, Region region, int across, int up) implements Analysis<Outline> {
        @Override
        public String title() {
            return "Drawing the region";
        }

        @Override
        public boolean isCostly() {
            return false;
        }

        @Override
        public Outline run(Monitor<Outline> monitor) {
            ExitDomain domain = new ExitDomain(model, region);
            Interval[] box = box(domain, monitor);
            return trace(domain, List.of(padded(domain, box, across), padded(domain, box, up)), across, up, monitor);
        }
    }

    private static Interval[] box(ExitDomain domain, Progress progress) {
        try {
            if (domain.contains(domain.start())) {
                return BoundingBox.of(domain, progress);
            }
        } catch (NotApplicableException e) {
            // A region that is not enclosed is shown round the start.
        }
        return Arrays.stream(domain.start())
                .mapToObj(x -> x == 0 ? new Interval(0, 10) : new Interval(x - Math.abs(x), x + 2 * Math.abs(x)))
                .toArray(Interval[]::new);
    }

    private static Interval padded(ExitDomain domain, Interval[] box, int species) {
        double room = PADDING * box[species].width();
        double low = box[species].low() - room;
        return new Interval(domain.isSigned(species) ? low : Math.max(0, low), box[species].high() + room);
    }

    private static Outline trace(ExitDomain domain, List<Interval> view, int across, int up, Progress progress) {
        Region region = domain.region();
        Kernel functions =
                new Kernel(domain.conditions().stream().map(Condition::function).toList());
        double[] x = nodes(view.get(0));
        double[] y = nodes(view.get(1));
        double[] state = domain.start();
        double[] atStart = new double[functions.size()];
        functions.evaluate(state, new double[0], 0, atStart);
        double[][][] margins = new double[region.sideCount()][NODES][NODES];
        double[][] least = new double[NODES][NODES];
        double[] values = new double[functions.size()];
        List<Integer> sides = region.sides();
        for (int i = 0; i < NODES; i++) {
            progress.check();
            for (int j = 0; j < NODES; j++) {
                state[across] = x[i];
                state[up] = y[j];
                functions.evaluate(state, new double[0], 0, values);
                double margin = Math.min(i, j) == 0 || Math.max(i, j) == NODES - 1 ? -1e-9 : 1e9;
                for (int side : sides) {
                    double level = region.level(side);
                    double unit = Math.abs(atStart[side / 2] - level);
                    margins[side][i][j] = (side % 2 == 0 ? 1 : -1) * (values[side / 2] - level) / (unit > 0 ? unit : 1);
                    margin = Math.min(margin, margins[side][i][j]);
                }
                least[i][j] = Double.isFinite(margin) ? margin : -1;
            }
        }
        List<double[][]> levels = new ArrayList<>();
        List<double[][]> parts = new ArrayList<>();
        for (int side = 0; side < region.sideCount(); side++) {
            progress.check();
            levels.add(sides.contains(side) ? Contouring.joined(x, y, margins[side], 0) : new double[2][0]);
            parts.add(within(domain, levels.get(side), side, across, up));
        }
        return new Outline(view, Contouring.joined(x, y, least, 0), List.copyOf(parts), List.copyOf(levels));
    }

    /** The points of a level curve at which the other conditions hold. */
    private static double[][] within(ExitDomain domain, double[][] curve, int side, int across, int up) {
        double[] state = domain.start();
        double[] x = curve[0].clone();
        for (int k = 0; k < x.length; k++) {
            state[across] = x[k];
            state[up] = curve[1][k];
            for (int other = 0; other < domain.conditions().size(); other++) {
                Condition condition = domain.conditions().get(other);
                if (other != side / 2 && !condition.holdsAt(condition.function().evaluate(state, new double[0], 0))) {
                    x[k] = Double.NaN;
                }
            }
        }
        return new double[][] {x, curve[1]};
    }

    private static double[] nodes(Interval range) {
        return IntStream.range(0, NODES)
                .mapToDouble(k -> range.low() + range.width() * k / (NODES - 1))
                .toArray();
    }
}
