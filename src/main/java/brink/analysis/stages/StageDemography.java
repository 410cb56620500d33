package brink.analysis.stages;

import java.util.List;
import java.util.stream.Stream;

/**
 * The demography of a model's mean stage matrix.
 *
 * @param stages the species as written, without the names of patches
 * @param patch the index of the patch that is described, which is the one that grows fastest; 0 without patches
 * @param patchLambdas λ in each patch
 * @param yearLambdas λ if every year were of one kind, for each kind
 * @param yearChances how often each kind of year comes
 * @param crowding where entries that depend on counts were taken
 * @param basis a few words on which matrix this is, such as "the mean of 4 years, at low density"; empty if it is constant
 * @param assumptions sentences on what was assumed or left out
 */
public record StageDemography(
        List<String> stages,
        double[][] survival,
        double[][] births,
        LongRunGrowth growth,
        Generations generations,
        int patch,
        double[] patchLambdas,
        double[] yearLambdas,
        double[] yearChances,
        Crowding crowding,
        boolean densityDependent,
        String basis,
        List<String> assumptions) {

    /** The assumptions, and why any number is missing. */
    public List<String> notes() {
        return Stream.of(assumptions, growth.caveats(), generations.caveats())
                .flatMap(List::stream)
                .toList();
    }

    public double entry(int to, int from) {
        return survival[to][from] + births[to][from];
    }
}
