package brink.analysis.exit;

import brink.analysis.Monitor;
import brink.base.FailureException;
import brink.base.UncertainValue;
import brink.model.Field;
import brink.model.expr.Interval;
import brink.numerics.backward.Coefficients;
import brink.numerics.backward.CutGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Halves a {@link CutGrid} until Richardson's extrapolation from its last three answers has settled. */
final class GridRefinement {
    private static final int FIRST_CELLS = 32;
    private static final int MAX_CELLS = 2048;
    private static final int FEWEST_STATES = 5000;
    /** Each grid has four times the states of the last; these are the counts after which another is not worth it. */
    private static final int MANY_STATES = 20_000;

    private static final int MOST_STATES = 80_000;
    private static final double FINE = 5e-5;
    private static final double LEAST_ERROR = 2e-5;
    private static final double ADEQUATE = 5e-4;

    private GridRefinement() {}

    static Solution solve(ExitDomain domain, Monitor<Solution> monitor) {
        Interval[] box = BoundingBox.of(domain, monitor);
        CutGrid.Problem problem = problem(domain, box);
        List<CutGrid.Answer> answers = new ArrayList<>();
        for (int cells = FIRST_CELLS; ; cells *= 2) {
            double done = answers.isEmpty()
                    ? 0
                    : Math.min(0.25, answers.get(answers.size() - 1).states() / 3e5);
            answers.add(CutGrid.solve(problem, cells, monitor.part(done, 4 * done)));
            if (answers.size() < 3) {
                continue;
            }
            List<CutGrid.Answer> last = answers.subList(answers.size() - 3, answers.size());
            Solution solution = limit(last, domain.sideCount());
            double error = error(solution);
            int states = last.get(2).states();
            Optional<Integer> missed = missedSide(domain, box, last.get(0), monitor);
            boolean sound = missed.isEmpty() && states > FEWEST_STATES && error < Solution.MAX_ERROR;
            boolean finest = states > MOST_STATES || cells == MAX_CELLS;
            if (sound && (finest || error < (states > MANY_STATES ? ADEQUATE : FINE))) {
                return solution;
            }
            if (finest) {
                throw new FailureException("The backward equation did not converge: "
                        + missed.map(side -> "its grid does not meet the side "
                                        + domain.region().sideName(side) + ".")
                                .orElse(
                                        states > FEWEST_STATES
                                                ? "the noise is too weak for its grid, or vanishes at a side."
                                                : "the region is too thin for its grid."));
            }
            if (sound) {
                monitor.publish(solution);
            }
        }
    }

    private static CutGrid.Problem problem(ExitDomain domain, Interval[] box) {
        Field drift = domain.model().drift();
        Field diffusion = domain.model().diffusion();
        Coefficients coefficients = (x, y, out) -> {
            double[] state = {x, y};
            domain.model().checkRates(state);
            double[] a = drift.at(state);
            double[] b = diffusion.at(state);
            out[Coefficients.BX] = a[0];
            out[Coefficients.BY] = a[1];
            out[Coefficients.AXX] = b[0];
            out[Coefficients.AXY] = b[1];
            out[Coefficients.AYY] = b[3];
        };
        return new CutGrid.Problem(
                domain,
                coefficients,
                new double[] {box[0].low(), box[1].low()},
                new double[] {box[0].high(), box[1].high()},
                domain.start());
    }

    private static Solution limit(List<CutGrid.Answer> three, int sides) {
        UncertainValue time = extrapolate(three, CutGrid.Answer::logTime);
        List<UncertainValue> chances = IntStream.range(0, sides)
                .mapToObj(side -> extrapolate(three, answer -> answer.logChances()[side]))
                .toList();
        // The chances add up to 1, so the largest absolute error among them is a floor on each relative error.
        double shared = Math.max(
                LEAST_ERROR,
                chances.stream()
                        .mapToDouble(log -> Solution.exp(log).error())
                        .max()
                        .orElse(0));
        boolean oneWay = chances.stream()
                        .filter(chance -> !chance.equals(Solution.NEVER))
                        .count()
                == 1;
        return new Solution(
                UncertainValue.numerical(time.value(), Math.max(time.error(), LEAST_ERROR)),
                chances.stream()
                        .map(chance -> chance.equals(Solution.NEVER)
                                ? chance
                                : oneWay
                                        ? UncertainValue.numerical(0, 0)
                                        : UncertainValue.numerical(chance.value(), Math.max(chance.error(), shared)))
                        .toList(),
                new Solution.Chart(three.get(2).surface()));
    }

    /** The relative error of the time, or the absolute error of a chance, whichever is the larger. */
    private static double error(Solution solution) {
        return solution.logChances().stream()
                .mapToDouble(log -> Solution.exp(log).error())
                .reduce(solution.logTime().error(), Math::max);
    }

    /** A side that the region has and a grid has overlooked, such as the rim of a small hole. */
    private static Optional<Integer> missedSide(
            ExitDomain domain, Interval[] box, CutGrid.Answer answer, Monitor<Solution> monitor) {
        return domain.region().sides().stream()
                .filter(side -> answer.logChances()[side] == Double.NEGATIVE_INFINITY)
                .filter(side -> BoundingBox.reach(domain, box, side, monitor)
                        == domain.region().level(side))
                .findFirst();
    }

    private static UncertainValue extrapolate(List<CutGrid.Answer> three, ToDoubleFunction<CutGrid.Answer> log) {
        double middle = log.applyAsDouble(three.get(1));
        double fine = log.applyAsDouble(three.get(2));
        if (fine == Double.NEGATIVE_INFINITY) {
            return Solution.NEVER;
        }
        double first = middle - log.applyAsDouble(three.get(0));
        double second = fine - middle;
        // Cut cells make the error uneven from grid to grid, so two extrapolations may agree by chance.
        double error = Math.max(2 * Math.abs(4 * second - first) / 3, Math.abs(second) / 6);
        // Where the convergence is slower than it should be, allow for the rest of its geometric series.
        double ratio = Math.min(second / first, 0.95);
        if (ratio > 0.4) {
            error = Math.max(error, Math.abs(second) * ratio / (1 - ratio));
        }
        return UncertainValue.numerical(fine + second / 3, error);
    }
}
