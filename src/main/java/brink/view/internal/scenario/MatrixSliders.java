package brink.view.internal.scenario;

import brink.base.Numbers;
import brink.io.foreign.Names;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Model;
import brink.model.StageMatrix;
import brink.model.StageMatrix.Year;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives a stage matrix of plain numbers a parameter for each stage's survival and births, so that plans have something
 * to change. A parameter scales its column in every kind of year, and at its first value the matrix is as it was.
 */
public final class MatrixSliders {
    private static final int DIGITS = 6;
    private static final String NUMBER = "\\s*([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?\\s*";

    /** The parameter of one column, whose entries sum to its value in an average year. */
    private record Lever(Parameter parameter) {
        String entry(String number) {
            double value = Double.parseDouble(number);
            return value == 0
                    ? number
                    : value == parameter.value()
                            ? parameter.name()
                            : parameter.name() + "*" + number.strip() + "/" + Numbers.exact(parameter.value());
        }
    }

    private MatrixSliders() {}

    public static boolean suits(Model model) {
        StageMatrix matrix = model.definition().matrix();
        return matrix != null
                && model.definition().parameters().isEmpty()
                && matrix.years().stream().allMatch(year -> year.projection().isEmpty())
                && matrix.years().stream()
                        .flatMap(year -> Stream.concat(year.survival().stream(), year.births().stream()))
                        .flatMap(List::stream)
                        .allMatch(entry -> entry.matches(NUMBER));
    }

    /** The same model with the parameters, if it {@link #suits}. */
    public static Model added(Model model) {
        Definition definition = model.definition();
        StageMatrix matrix = Objects.requireNonNull(definition.matrix());
        List<String> taken = new ArrayList<>(model.speciesNames());
        definition.species().forEach(species -> taken.add(species.name()));
        definition.derived().forEach(term -> taken.add(term.name()));
        Names names = new Names(taken);
        List<Lever> survival = levers(definition, matrix, true, names);
        List<Lever> births = levers(definition, matrix, false, names);
        List<Year> years = matrix.years().stream()
                .map(year -> new Year(
                        year.name(),
                        year.weight(),
                        scaled(year.survival(), survival),
                        scaled(year.births(), births),
                        List.of()))
                .toList();
        return Model.of(definition.toBuilder()
                .parameters(Stream.concat(survival.stream(), births.stream())
                        .map(Lever::parameter)
                        .filter(parameter -> parameter.value() > 0)
                        .toList())
                .matrix(new StageMatrix(matrix.individuals(), matrix.draw(), years))
                .build());
    }

    private static List<Lever> levers(Definition definition, StageMatrix matrix, boolean survival, Names names) {
        Function<Year, List<List<String>>> part = survival ? Year::survival : Year::births;
        List<Lever> levers = new ArrayList<>();
        for (Definition.Species stage : definition.species()) {
            int column = levers.size();
            double[] sums = matrix.years().stream()
                    .mapToDouble(year -> part.apply(year).stream()
                            .mapToDouble(row -> Double.parseDouble(row.get(column)))
                            .sum())
                    .toArray();
            double mean = rounded(Arrays.stream(sums).average().orElseThrow());
            double best = Arrays.stream(sums).max().orElseThrow();
            // Beyond this, survival would pass 1 in the best year.
            double most = survival ? Math.max(mean, Math.floor(1000 * mean / rounded(best)) / 1000) : rounded(3 * mean);
            String about = (survival ? "Survival" : "Young of each")
                    + (sums.length > 1 ? ", as a mean over the kinds of year" : " in a year");
            levers.add(new Lever(
                    new Parameter(names.claim((survival ? "s_" : "f_") + stage.name()), mean, 0.0, most, about)));
        }
        return levers;
    }

    private static List<List<String>> scaled(List<List<String>> grid, List<Lever> levers) {
        return grid.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column -> levers.get(column).entry(row.get(column)))
                        .toList())
                .toList();
    }

    private static double rounded(double value) {
        return Double.parseDouble(Numbers.significant(value, DIGITS));
    }
}
