package brink.analysis.fit.internal;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A checked question with its unknowns in one vector, {@code theta}, which holds their plain values. Immutable. */
public final class FitProblem {
    private final FitQuestion question;
    private final List<Expr> observed;
    private final FirstCount first;
    private final double[][][] counts;
    private final UnknownList list;

    private FitProblem(FitQuestion question) {
        this.question = question;
        observed = question.observations().stream()
                .map(observation -> question.model().parse(observation.formula()))
                .toList();
        first = question.observations().stream().anyMatch(observation -> observation.law() == ObservationLaw.EXACT)
                ? FirstCount.GIVEN
                : question.first();
        counts = question.series().stream().map(this::table).toArray(double[][][]::new);
        list = new UnknownList(question, observed, first);
    }

    /** Checks a question, throwing an {@link InputException} at its first mistake. */
    public static FitProblem of(FitQuestion question) {
        return new FitProblem(question);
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

    /** When a series starts. A fitted start is at time 0, unless the first census is far from that. */
    public double startTime(int series) {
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
        double[] start = model.start();
        if (first == FirstCount.GIVEN || first == FirstCount.STATIONARY) {
            double[] row = counts[series][firstCensus(series)];
            for (int k = 0; k < row.length; k++) {
                if (species(k) >= 0 && !Double.isNaN(row[k]) && (row[k] > 0 || first == FirstCount.GIVEN)) {
                    start[species(k)] = row[k];
                }
            }
        }
        list.setStart(theta, series, start);
        return start;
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
        return question.model()
                .speciesNames()
                .indexOf(question.observations().get(observation).formula().strip());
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
