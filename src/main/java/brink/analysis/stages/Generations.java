package brink.analysis.stages;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a population replaces itself. What its matrix does not define is NaN, and a caveat says why.
 *
 * @param netReproductiveRate R₀: the factor by which one generation replaces the last
 * @param parentAge the mean age of the parents of newborns at the stable stages, which is 1 over the elasticity of λ to
 *     births (Bienvenu and Legendre, <i>A new approach to the generation time in matrix population models</i>)
 * @param replacementTime ln R₀ / ln λ: the time to grow by the factor R₀
 */
public record Generations(double netReproductiveRate, double parentAge, double replacementTime, List<String> caveats) {
    /** Within this of λ = 1, ln R₀ / ln λ is mostly rounding, and its limit is the mean age of parents. */
    private static final double STEADY = 1e-8;

    /** Both matrices are as {@link LongRunGrowth#of} takes them. */
    public static Generations of(double[][] survival, double[][] births, List<String> stages) {
        double[][] whole = NonnegativeMatrices.sum(survival, births);
        double lambda = new DominantEigenvalue(whole, stages).lambda();
        // Stages past breeding may outlast the rest, or never die, and have no bearing on a generation.
        int[] breeding = breedingGroups(whole, births).stream()
                .flatMapToInt(IntStream::of)
                .sorted()
                .toArray();
        if (breeding.length == 0) {
            return new Generations(
                    0, Double.NaN, Double.NaN, List.of("No newborn lives to breed, so there is no generation time."));
        }
        List<String> names = IntStream.of(breeding).mapToObj(stages::get).toList();
        double[][] born = NonnegativeMatrices.block(births, breeding);
        double[][] cycle = NonnegativeMatrices.block(whole, breeding);
        LongRunGrowth growth = LongRunGrowth.of(cycle, names);
        double parentAge = growth.hasElasticities() ? 1 / elasticityToBirths(growth, born) : Double.NaN;
        // The rows of F(I − U)⁻¹.
        double rate = NonnegativeMatrices.solveShifted(
                        NonnegativeMatrices.transpose(NonnegativeMatrices.block(survival, breeding)), 1 - 4e-16, born)
                .filter(next ->
                        Arrays.stream(next).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite))
                .map(next -> new DominantEigenvalue(next, names).lambda())
                .orElse(Double.NaN);
        double log = Math.log(growth.lambda());
        String caveat = Double.isNaN(rate)
                ? "Some breeders never die, so the net reproductive rate is infinite."
                : !growth.hasElasticities()
                        ? "Separate life cycles grow at the same rate, so parents have no one mean age."
                        : growth.lambda() < lambda * (1 - 1e-9)
                                ? "The generation times are those of the breeding stages, which decline faster than λ says."
                                : "";
        return new Generations(
                rate,
                parentAge,
                Math.abs(log) < STEADY && !Double.isNaN(rate) ? parentAge : Math.log(rate) / log,
                caveat.isEmpty() ? List.of() : List.of(caveat));
    }

    /** The groups of stages within which there is a cycle that has a birth. */
    static List<int[]> breedingGroups(double[][] whole, double[][] births) {
        return new StageGraph(whole)
                .groups().stream()
                        .filter(group -> Arrays.stream(NonnegativeMatrices.block(births, group))
                                .flatMapToDouble(Arrays::stream)
                                .anyMatch(f -> f > 0))
                        .toList();
    }

    static double elasticityToBirths(LongRunGrowth growth, double[][] births) {
        return IntStream.range(0, births.length)
                        .mapToDouble(i -> NonnegativeMatrices.dot(births[i], growth.sensitivities()[i]))
                        .sum()
                / growth.lambda();
    }
}
