package brink.analysis.fit.internal;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition.Parameter;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A checked question with its unknowns in one vector, {@code theta}, which holds their plain values. Immutable. */
public final class FitProblem {
    /** What a count of 0 stands for where a logarithm is needed. */
    public static final double HALF_COUNT = 0.5;

    private final FitQuestion question;
    private final List<Expr> observed;
    private final FirstCount first;
    private final double[][][] counts;
    private final UnknownList list;
    private final int[] species;
    private final int[] parameterIndex;
    /** Whether no value follows another, so that the model need not be rebuilt to set them. */
    private final boolean plain;

    private final List<Expr> starts;
    private final double[][] times;
    private final int[] firstCensus;
    private final double[] startTime;

    /** The model's parameters in order, as kernels take them, and its own start. */
    public record Values(double[] parameters, double[] start) {}

    private FitProblem(FitQuestion question, Map<String, Double> ceilings) {
        this.question = question;
        Model model = question.model();
        observed = QuestionChecks.formulas(question);
        species = observed.stream()
                .mapToInt(formula ->
                        formula instanceof Expr.Variable variable && variable.kind() == Expr.Variable.Kind.STATE
                                ? variable.index()
                                : -1)
                .toArray();
        first = question.observations().stream().anyMatch(observation -> observation.law() == ObservationLaw.EXACT)
                ? FirstCount.GIVEN
                : question.first();
        counts = question.series().stream().map(this::table).toArray(double[][][]::new);
        list = new UnknownList(question, observed, first, ceilings);
        List<String> names = model.parameters().stream().map(Parameter::name).toList();
        parameterIndex = unknowns().stream()
                .filter(unknown -> unknown.kind() == Kind.PARAMETER)
                .mapToInt(unknown -> names.indexOf(unknown.name()))
                .toArray();
        plain = !model.definition().lotkaVolterra()
                && model.patches().isEmpty()
                && model.dimension() == model.speciesCount();
        starts = plain
                ? model.definition().species().stream()
                        .map(one -> model.parse(one.start()))
                        .toList()
                : List.of();
        times = question.series().stream()
                .map(series -> series.times().stream().mapToDouble(time -> time).toArray())
                .toArray(double[][]::new);
        firstCensus =
                IntStream.range(0, times.length).map(this::findFirstCensus).toArray();
        startTime = IntStream.range(0, times.length)
                .mapToDouble(this::findStartTime)
                .toArray();
    }

    /** Checks a question, throwing an {@link InputException} at its first mistake. */
    public static FitProblem of(FitQuestion question) {
        return of(question, Map.of());
    }

    /** The same, with the largest values to try for some of the parameters. */
    public static FitProblem of(FitQuestion question, Map<String, Double> ceilings) {
        QuestionChecks.beforeLayout(question);
        FitProblem problem = new FitProblem(question, ceilings);
        QuestionChecks.afterLayout(problem);
        return problem;
    }

    private double[][] table(CountSeries series) {
        return IntStream.range(0, series.size())
                .mapToObj(census -> question.observations().stream()
                        .mapToDouble(observation -> series.count(observation.name(), census))
                        .toArray())
                .toArray(double[][]::new);
    }

    public FitQuestion question() {
        return question;
    }

    public List<Unknown> unknowns() {
        return list.unknowns();
    }

    public double[] guess() {
        return unknowns().stream().mapToDouble(Unknown::guess).toArray();
    }

    /** How each series begins, which for exact counts is not what was asked. */
    public FirstCount first() {
        return first;
    }

    /**
     * The model with these values, sharing the question's equations. Its start is not the fit's: see {@link #start}.
     *
     * @throws brink.base.BrinkException if the model refuses them, which a likelihood takes as −∞
     */
    public Model model(double[] theta) {
        Model model = question.model();
        for (int i = 0; i < theta.length; i++) {
            if (unknowns().get(i).kind() == Kind.PARAMETER) {
                model = model.with(unknowns().get(i).name(), theta[i]);
            }
        }
        return model;
    }

    /** The numbers of {@link #model}, found more quickly. It throws likewise, but does not check every value. */
    public Values values(double[] theta) {
        if (!plain) {
            Model model = model(theta);
            return new Values(model.values(), model.start());
        }
        double[] parameters = question.model().values();
        for (int i = 0; i < parameterIndex.length; i++) {
            parameters[parameterIndex[i]] = theta[i];
        }
        double[] start = new double[starts.size()];
        Arrays.setAll(start, i -> starts.get(i).evaluate(start, parameters, 0));
        return new Values(parameters, start);
    }

    public int seriesCount() {
        return times.length;
    }

    public int censusCount(int series) {
        return times[series].length;
    }

    public double time(int series, int census) {
        return times[series][census];
    }

    /** When a series starts. A fitted start is at time 0, unless the first census is far from that. */
    public double startTime(int series) {
        return startTime[series];
    }

    private double findStartTime(int series) {
        List<Double> times = question.series().get(series).times();
        double firstTime = times.get(firstCensus(series));
        double longestGap = IntStream.range(1, times.size())
                .mapToDouble(i -> times.get(i) - times.get(i - 1))
                .max()
                .orElse(0);
        return first == FirstCount.KNOWN || (first == FirstCount.ESTIMATE && firstTime >= 0 && firstTime <= longestGap)
                ? 0
                : firstTime;
    }

    /**
     * The whole state at {@link #startTime}. With {@link FirstCount#GIVEN}, counted species stand at their first counts,
     * about which a filter spreads them by the counting error. With {@link FirstCount#STATIONARY} it is only a place to
     * seek that law from.
     *
     * @param model {@link #model} of the same values
     */
    public double[] start(Model model, double[] theta, int series) {
        return start(new Values(model.values(), model.start()), theta, series);
    }

    public double[] start(Values values, double[] theta, int series) {
        double[] start = values.start().clone();
        list.setStart(theta, series, start);
        if (first == FirstCount.GIVEN || first == FirstCount.STATIONARY) {
            double[] row = counts[series][firstCensus(series)];
            for (int k = 0; k < row.length; k++) {
                if (species[k] < 0 && row[k] > 0) {
                    scaleTo(row[k], observed.get(k), values.parameters(), startTime[series], start);
                }
            }
            for (int k = 0; k < row.length; k++) {
                if (species[k] >= 0 && !Double.isNaN(row[k])) {
                    start[species[k]] = row[k] != 0 || law(k) == ObservationLaw.EXACT ? row[k] : HALF_COUNT;
                }
            }
        }
        return start;
    }

    /** Scales the species in a sum or a share alike, which gives the count if the formula is proportional to them. */
    private void scaleTo(double count, Expr formula, double[] parameters, double time, double[] start) {
        double factor = count / formula.evaluate(start, parameters, time);
        if (factor > 0 && Double.isFinite(factor)) {
            BitSet used = new BitSet();
            formula.forEachState(used::set);
            used.stream().filter(i -> i < question.model().speciesCount()).forEach(i -> start[i] *= factor);
        }
    }

    /** The formula of each observation. */
    public List<Expr> observed() {
        return observed;
    }

    /** The true value of each observation at a state. */
    public Field observed(Model model) {
        return model.field(List.of("observed", observed), () -> observed);
    }

    /** The species that an observation counts as it is, or −1 for a sum or a share. */
    public int species(int observation) {
        return species[observation];
    }

    /** Where an observation's error parameter is in {@code theta}, or −1 if it is not fitted. */
    public int errorIndex(int observation) {
        return list.errorIndex(observation);
    }

    /** An observation's error parameter, set or fitted; 0 if its law has none. */
    public double error(double[] theta, int observation) {
        return list.error(theta, observation);
    }

    public ObservationLaw law(int observation) {
        return question.observations().get(observation).law();
    }

    /** NaN if it is missing. */
    public double count(int series, int census, int observation) {
        return counts[series][census][observation];
    }

    public CountDensity density(double[] theta, int series, int census, int observation) {
        return new CountDensity(law(observation), count(series, census, observation), error(theta, observation));
    }

    /** The first census with any count. */
    public int firstCensus(int series) {
        return firstCensus[series];
    }

    private int findFirstCensus(int series) {
        int census = 0;
        while (census < counts[series].length - 1
                && Arrays.stream(counts[series][census]).allMatch(Double::isNaN)) {
            census++;
        }
        return census;
    }

    /** The first census that is scored. Those before it are passed over. */
    public int firstScored(int series) {
        int census = firstCensus(series);
        List<Double> times = question.series().get(series).times();
        while (first == FirstCount.KNOWN && census < times.size() && times.get(census) <= 0) {
            census++;
        }
        return first == FirstCount.GIVEN ? census + 1 : census;
    }

    /** How many counts the likelihood scores. */
    public int scored() {
        return IntStream.range(0, observed.size()).map(this::scored).sum();
    }

    public int scored(int observation) {
        int scored = 0;
        for (int series = 0; series < counts.length; series++) {
            for (int census = firstScored(series); census < counts[series].length; census++) {
                scored += Double.isNaN(counts[series][census][observation]) ? 0 : 1;
            }
        }
        return scored;
    }

    /**
     * The error for a census that the model cannot give.
     *
     * @param why a sentence on the cause or the cure, or empty
     */
    public InputException impossible(int series, int census, String why) {
        List<Observation> observations = question.observations();
        List<String> seen = IntStream.range(0, observations.size())
                .filter(k -> !Double.isNaN(count(series, census, k)))
                .mapToObj(k -> observations.get(k).name() + " = " + Numbers.exact(count(series, census, k)))
                .toList();
        return new InputException(("The model cannot give the census at "
                        + question.series().get(series).place(census)
                        + (seen.isEmpty() ? "" : ", " + String.join(", ", seen)) + ". " + why)
                .strip());
    }
}
