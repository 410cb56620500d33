package brink.analysis.stages;

import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.MatrixStep;
import brink.model.MatrixStep.Entry;
import brink.model.MatrixStep.Year;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's stage matrix in one patch, as numbers at one state. */
final class YearlyMatrices {
    /** When the first step is taken. */
    static final double FIRST_STEP = 1;
    /** What is left of an entry that is proportional to the vanishing counts. */
    private static final double VANISHED = 1e-18;

    private final Model model;
    private final MatrixStep step;
    private final int first;
    private final int size;
    private final double[] state;
    private final double[] values;

    YearlyMatrices(Model model, int patch, Crowding crowding) {
        this.model = model;
        step = model.equations()
                .matrix()
                .orElseThrow(() -> new NotApplicableException("This model has no stage matrix."));
        size = model.definition().species().size();
        first = patch * size;
        state = crowding.state(model);
        values = model.values();
    }

    MatrixStep step() {
        return step;
    }

    int size() {
        return size;
    }

    /** The index of the patch's first stage in the state. */
    int first() {
        return first;
    }

    double[] state() {
        return state.clone();
    }

    List<Entry> entries(Year year) {
        return Stream.concat(own(year.survival()), own(year.births())).toList();
    }

    boolean usesCounts() {
        return uses(variable -> variable.kind() == Variable.Kind.STATE && variable.index() < model.speciesCount());
    }

    boolean usesDrivers() {
        return driversUsed().length > 0;
    }

    /** By their places in the model's list of drivers. */
    int[] driversUsed() {
        var drivers = model.equations().drivers();
        return IntStream.range(0, drivers.size())
                .filter(d -> uses(variable -> variable.kind() == Variable.Kind.STATE
                        && variable.index() == drivers.get(d).state()))
                .toArray();
    }

    boolean usesDraws() {
        return uses(variable -> step.draws().drawOf(variable) != null);
    }

    boolean usesTime() {
        return uses(variable -> variable.kind() == Variable.Kind.TIME);
    }

    /** The chance of each kind of year at a state. */
    double[] chances(double[] at) {
        double[] weights = step.years().stream()
                .mapToDouble(year -> year.weight().evaluate(at, values, FIRST_STEP))
                .toArray();
        double total = Arrays.stream(weights)
                .map(weight -> weight >= 0 ? weight : Double.NaN)
                .sum();
        if (!(total > 0) || Double.isInfinite(total)) {
            throw new InputException("The weights of the matrix's years must be 0 or more, and not all 0.");
        }
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Each year's survival and births together, with draws at their means. */
    List<double[][]> projections() {
        return step.years().stream()
                .map(year -> NonnegativeMatrices.sum(numbers(year.survival()), numbers(year.births())))
                .toList();
    }

    boolean hasCombinedYears() {
        return step.years().stream().anyMatch(Year::combined);
    }

    /** The mean over the years of the births, or else of the survival. A combined year is split by guess. */
    double[][] mean(boolean ofBirths) {
        double[] chances = chances(state);
        boolean[][] guessed = hasCombinedYears() ? BirthEntries.guess(projections()) : new boolean[size][size];
        double[][] mean = new double[size][size];
        for (int y = 0; y < chances.length; y++) {
            Year year = step.years().get(y);
            double[][] part = numbers(ofBirths || year.combined() ? year.births() : year.survival());
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    mean[i][j] += !year.combined() || guessed[i][j] == ofBirths ? chances[y] * part[i][j] : 0;
                }
            }
        }
        return mean;
    }

    /** Throws if an entry's value cannot be one. */
    double checked(Entry entry, double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InputException(
                    "The entry of the stage matrix from " + step.stages().get(entry.from()) + " to "
                            + step.stages().get(entry.to()) + " can be "
                            + (Double.isFinite(value)
                                    ? "negative (" + Numbers.significant(value, 4) + ")"
                                    : "undefined or infinite")
                            + ". Guard its formula, for example with max(0, …).");
        }
        return value;
    }

    /** With draws at their means. */
    double number(Entry entry) {
        Expr formula = step.draws().atMeans(entry.value());
        double value = checked(entry, formula.evaluate(state, values, FIRST_STEP));
        return value < VANISHED && !formula.isConstant() ? 0 : value;
    }

    private double[][] numbers(List<Entry> entries) {
        double[][] numbers = new double[size][size];
        own(entries).forEach(entry -> numbers[entry.to() - first][entry.from() - first] = number(entry));
        return numbers;
    }

    private Stream<Entry> own(List<Entry> entries) {
        return entries.stream().filter(entry -> entry.from() >= first && entry.from() < first + size);
    }

    private boolean uses(Predicate<Variable> wanted) {
        return step.years().stream()
                .flatMap(year -> Stream.concat(
                        Stream.of(year.weight()), entries(year).stream().map(Entry::value)))
                .anyMatch(formula -> uses(formula, wanted));
    }

    /** Looks into the arguments of draws too. */
    private boolean uses(Expr formula, Predicate<Variable> wanted) {
        return formula.uses(variable -> {
            var draw = step.draws().drawOf(variable);
            return wanted.test(variable)
                    || (draw != null && (uses(draw.first(), wanted) || uses(draw.second(), wanted)));
        });
    }

    static int patchCount(Model model) {
        return model.speciesCount() / model.definition().species().size();
    }

    static List<String> stageNames(Model model) {
        return IntStream.range(0, model.definition().species().size())
                .mapToObj(i -> model.definition().species().get(i).name())
                .toList();
    }
}
