package brink.model;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Event;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Family (5.1) of Roozen, <i>Equilibrium and extinction in stochastic population dynamics</i>, as a way to write an
 * ordinary model. Its parameters are the twelve coefficients followed by the {@link #SHAPE} (5.6), and setting either
 * kind updates the other. The shape is NaN when the coefficients give no positive equilibrium.
 */
public final class LotkaVolterra {
    public static final List<String> SHAPE = List.of("alpha", "beta", "k1", "k2", "K1", "K2", "K");
    /** How many parameters the family puts first. */
    public static final int PARAMETER_COUNT = 19;

    private static final int DEATHS = 6;
    private static final int COEFFICIENTS = 12;
    private static final int ALPHA = 12;
    private static final int SPEED = 14;
    private static final int SIZE = 16;
    private static final int MEAN_SIZE = 18;
    private static final Pattern SHAPE_NAME =
            Pattern.compile(".*\\b(" + String.join("|", SHAPE) + ")\\b.*", Pattern.DOTALL);

    private LotkaVolterra() {}

    /** At equilibrium, or at 50 if there is none. */
    public static String defaultStart(int species) {
        return "if(K" + (species + 1) + " > 0, K" + (species + 1) + ", 50)";
    }

    /**
     * Adds the family's parameters and events to a definition that has either two species or none.
     *
     * @param birth λ in two rows of three, as in Table 1
     * @param death μ likewise
     * @param equilibrium empty, or the chosen (K1, K2) for when αβ = 1 makes a whole line of equilibria
     */
    public static Definition define(Definition rest, double[][] birth, double[][] death, double[] equilibrium) {
        double[] values = new double[PARAMETER_COUNT];
        for (int c = 0; c < DEATHS; c++) {
            values[c] = birth[c / 3][c % 3];
            values[DEATHS + c] = death[c / 3][c % 3];
        }
        Arrays.fill(values, SIZE, SIZE + 2, Double.NaN);
        System.arraycopy(equilibrium, 0, values, SIZE, equilibrium.length);
        deriveShape(values);
        List<Species> species = rest.species().isEmpty()
                ? List.of(new Species("N1", defaultStart(0), ""), new Species("N2", defaultStart(1), ""))
                : rest.species();
        if (species.size() != 2) {
            throw new InputException("A Lotka–Volterra model has two species, not " + species.size() + ".");
        }
        return rest.withParameters(Stream.concat(parameters(values).stream(), rest.parameters().stream())
                        .toList())
                .withSpecies(species)
                .withEvents(events(species.get(0).name(), species.get(1).name()))
                .withLotkaVolterra(true);
    }

    /** The name of λ or μ for a species (from 0) and a term (0 for the constant one). */
    public static String coefficient(boolean birth, int species, int term) {
        return (birth ? "lambda" : "mu") + (species + 1) + term;
    }

    /** Why α, β and the rest have no value, or nothing if they have. */
    public static Optional<String> missingShape(Model model) {
        return Double.isNaN(model.value("alpha")) ? Optional.of(whyNoShape(model.values())) : Optional.empty();
    }

    /** Whether the coefficients leave K1 and K2 open, so that a file has to state them. */
    public static boolean hasLineOfEquilibria(Model model) {
        double[] values = model.values();
        return !Double.isNaN(values[ALPHA]) && isSingular(values);
    }

    /** The {@link #SHAPE}, if rounding keeps the coefficients from giving it back exactly, so that a file has to state it. */
    public static Optional<double[]> shapeLostInRounding(Model model) {
        double[] values = model.values();
        double[] derived = values.clone();
        deriveShape(derived);
        return Arrays.equals(values, derived) || !agree(values, derived)
                ? Optional.empty()
                : Optional.of(Arrays.copyOfRange(values, ALPHA, PARAMETER_COUNT));
    }

    /** Gives the shape its last digits back. One that is out of date is ignored, since the coefficients rule. */
    public static Definition withShape(Definition family, double[] shape) {
        double[] derived =
                family.parameters().stream().mapToDouble(Parameter::value).toArray();
        double[] values = derived.clone();
        System.arraycopy(shape, 0, values, ALPHA, SHAPE.size());
        return agree(values, derived)
                ? family.withParameters(IntStream.range(0, values.length)
                        .mapToObj(i -> family.parameters().get(i).withValue(values[i]))
                        .toList())
                : family;
    }

    /** The same model with its events written out, free to be edited, and no longer tied to α and β. */
    public static Definition generalise(Model model) {
        Definition definition = model.definition();
        if (!definition.lotkaVolterra()) {
            return definition;
        }
        List<Species> species = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            Species old = definition.species().get(i);
            boolean tied = SHAPE_NAME.matcher(old.start()).matches();
            species.add(tied ? new Species(old.name(), Numbers.exact(model.start()[i]), old.label()) : old);
        }
        String formulas = definition.derived() + " " + definition.noise() + " " + definition.interventions() + " "
                + definition.loss() + " " + definition.environment() + " " + definition.matrix();
        List<Parameter> parameters = definition.parameters().stream()
                .filter(p -> !SHAPE.contains(p.name())
                        || Pattern.compile("\\b" + p.name() + "\\b")
                                .matcher(formulas)
                                .find())
                .toList();
        Definition.Header header = definition.header();
        String size = SHAPE.contains(header.systemSize()) ? "" : header.systemSize();
        return definition
                .withHeader(new Definition.Header(header.name(), header.about(), header.timeUnit(), size))
                .withParameters(parameters)
                .withSpecies(species)
                .withLotkaVolterra(false);
    }

    /** Sets one parameter in place, and those that follow it. */
    static void set(double[] values, int index, double value) {
        if (index < COEFFICIENTS || index >= PARAMETER_COUNT) {
            values[index] = value;
            if (index < COEFFICIENTS) {
                deriveShape(values);
            }
            return;
        }
        String symbol = Symbols.pretty(SHAPE.get(index - ALPHA));
        if (Double.isNaN(values[ALPHA])) {
            throw new InputException(symbol + " cannot be set. " + whyNoShape(values));
        }
        if (index >= SPEED && value <= 0) {
            throw new InputException(symbol + " must be positive, not " + Numbers.exact(value) + ".");
        }
        double[] before = values.clone();
        values[index] = value;
        if (index == MEAN_SIZE) {
            values[SIZE] = tidy(before[SIZE] / before[MEAN_SIZE] * value);
            values[SIZE + 1] = tidy(before[SIZE + 1] / before[MEAN_SIZE] * value);
        } else {
            values[MEAN_SIZE] = tidy((values[SIZE] + values[SIZE + 1]) / 2);
        }
        deriveCoefficients(before, values);
    }

    /** Holds each scaled term's turnover min(λ, μ), and gives its net value to births or to deaths. */
    private static void deriveCoefficients(double[] before, double[] values) {
        for (int i = 0; i < 2; i++) {
            double speed = values[SPEED + i];
            double coupling = values[ALPHA + i];
            for (int term = 0; term < 3; term++) {
                int c = 3 * i + term;
                double net = speed * (term == 0 ? 1 + coupling : term == i + 1 ? -1 : -coupling);
                double turnover = Math.min(before[c], before[DEATHS + c]) * scale(before, term);
                values[c] = tidy((turnover + Math.max(net, 0)) / scale(values, term));
                values[DEATHS + c] = tidy((turnover + Math.max(-net, 0)) / scale(values, term));
            }
        }
    }

    private static boolean agree(double[] values, double[] derived) {
        return IntStream.range(ALPHA, PARAMETER_COUNT)
                .allMatch(i -> Math.abs(values[i] - derived[i]) <= 1e-9 * (Math.abs(derived[i]) + (i < SPEED ? 1 : 0)));
    }

    private static double scale(double[] values, int term) {
        return term == 0 ? 1 : values[SIZE + term - 1];
    }

    private static void deriveShape(double[] values) {
        double[] size = isSingular(values) ? Arrays.copyOfRange(values, SIZE, SIZE + 2) : crossing(values);
        boolean defined = true;
        for (int i = 0; i < 2; i++) {
            double own = net(values, i, i + 1) * size[i];
            double other = net(values, i, 2 - i) * size[1 - i];
            values[ALPHA + i] = tidy(other / own);
            values[SPEED + i] = tidy(-own);
            values[SIZE + i] = tidy(size[i]);
            double imbalance = Math.abs(net(values, i, 0) + own + other);
            defined &= size[i] > 0 && own < 0 && imbalance <= 1e-6 * (Math.abs(own) + Math.abs(other));
        }
        values[MEAN_SIZE] = tidy((size[0] + size[1]) / 2);
        if (!defined) {
            Arrays.fill(values, ALPHA, PARAMETER_COUNT, Double.NaN);
        }
    }

    private static String whyNoShape(double[] values) {
        if (isSingular(values)) {
            return "There is no single positive equilibrium: the nullclines are parallel.";
        }
        double[] size = crossing(values);
        return size[0] > 0 && size[1] > 0
                ? "α and β need self-limiting growth: μ₁₁ above λ₁₁, and μ₂₂ above λ₂₂."
                : "There is no positive equilibrium: the nullclines cross at " + Numbers.point(size, 4) + ".";
    }

    /** Equation (5.3). */
    private static double[] crossing(double[] v) {
        double determinant = net(v, 1, 1) * net(v, 0, 2) - net(v, 0, 1) * net(v, 1, 2);
        return new double[] {
            (net(v, 1, 2) * net(v, 0, 0) - net(v, 0, 2) * net(v, 1, 0)) / determinant,
            (net(v, 0, 1) * net(v, 1, 0) - net(v, 1, 1) * net(v, 0, 0)) / determinant
        };
    }

    private static boolean isSingular(double[] v) {
        double own = net(v, 0, 1) * net(v, 1, 2);
        return Math.abs(own - net(v, 1, 1) * net(v, 0, 2)) <= 1e-9 * Math.abs(own);
    }

    private static double net(double[] values, int species, int term) {
        return values[3 * species + term] - values[DEATHS + 3 * species + term];
    }

    /** Drops rounding noise, so that 0.8 stays 0.8 in the fields and the file. */
    private static double tidy(double value) {
        if (!Double.isFinite(value)) {
            return value;
        }
        double shorter = new BigDecimal(value, new MathContext(10)).doubleValue();
        return Math.abs(shorter - value) <= 2e-14 * Math.abs(value) ? shorter : value;
    }

    private static List<Parameter> parameters(double[] values) {
        List<Parameter> parameters = new ArrayList<>();
        for (int c = 0; c < COEFFICIENTS; c++) {
            int species = c % DEATHS / 3;
            String about = (c < DEATHS ? "Births" : "Deaths") + " per head of population " + (species + 1)
                    + (c % 3 == 0 ? ", whatever the numbers" : ", for each member of population " + c % 3);
            parameters.add(new Parameter(coefficient(c < DEATHS, species, c % 3), values[c], null, null, about));
        }
        for (int i = 0; i < 2; i++) {
            String about = "How much population " + (2 - i) + " harms population " + (i + 1) + "; negative if it helps";
            parameters.add(new Parameter(SHAPE.get(i), values[ALPHA + i], -2.0, 2.0, about));
        }
        for (int i = 0; i < 2; i++) {
            String about = "How fast population " + (i + 1) + " returns to equilibrium";
            parameters.add(new Parameter(SHAPE.get(2 + i), values[SPEED + i], 0.02, 2.0, about));
        }
        for (int i = 0; i < 3; i++) {
            String about = i < 2
                    ? "The size of population " + (i + 1) + " at equilibrium"
                    : "System size: the mean of K₁ and K₂, scaling both";
            parameters.add(new Parameter(SHAPE.get(4 + i), values[SIZE + i], 5.0, 1000.0, about));
        }
        return parameters;
    }

    private static List<Event> events(String first, String second) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            String name = i == 0 ? first : second;
            for (boolean birth : new boolean[] {true, false}) {
                String rate = name + "*(" + coefficient(birth, i, 0) + " + " + coefficient(birth, i, 1) + "*" + first
                        + " + " + coefficient(birth, i, 2) + "*" + second + ")";
                events.add(new Event((birth ? "birth of " : "death of ") + name, Map.of(name, birth ? 1 : -1), rate));
            }
        }
        return events;
    }
}
