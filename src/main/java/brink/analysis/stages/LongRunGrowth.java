package brink.analysis.stages;

import java.util.List;

/**
 * What a constant projection matrix does in the long run, as in Caswell, <i>Matrix Population Models</i>. What a matrix
 * does not define is NaN, and a caveat says why.
 *
 * @param lambda the factor by which the population grows each step
 * @param stableStages the shares of the stages, which add up to 1
 * @param reproductiveValues relative to the first stage that has any
 * @param sensitivities ∂λ/∂aᵢⱼ, for the entry from stage j to stage i, whether it is zero or not
 * @param elasticities ∂ ln λ/∂ ln aᵢⱼ, which add up to 1
 * @param dampingRatio λ over the next largest modulus of an eigenvalue
 */
public record LongRunGrowth(
        double lambda,
        double[] stableStages,
        double[] reproductiveValues,
        double[][] sensitivities,
        double[][] elasticities,
        double dampingRatio,
        List<String> caveats) {

    /** Analyses a square matrix of finite entries, none negative, each leading from its column to its row. */
    public static LongRunGrowth of(double[][] matrix, List<String> stages) {
        return new DominantEigenvalue(matrix, stages).growth();
    }

    public boolean hasElasticities() {
        return !Double.isNaN(elasticities[0][0]);
    }
}
