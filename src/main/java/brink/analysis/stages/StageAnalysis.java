package brink.analysis.stages;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Analyses the mean of a model's stage matrix alone, and says what else in the model that leaves out. */
public record StageAnalysis(Model model, Crowding crowding) implements Analysis<StageDemography> {

    /** At low density, unless there are no births there, as with an Allee effect or two sexes. */
    public static StageAnalysis of(Model model) {
        YearlyMatrices rare = new YearlyMatrices(model, 0, Crowding.RARE);
        boolean barren = rare.usesCounts()
                && Arrays.stream(rare.mean(true))
                                .flatMapToDouble(Arrays::stream)
                                .sum()
                        == 0;
        return new StageAnalysis(model, barren ? Crowding.START : Crowding.RARE);
    }

    /** Whether any entry or weight depends on the counts. */
    public static boolean dependsOnCounts(Model model) {
        return new YearlyMatrices(model, 0, Crowding.RARE).usesCounts();
    }

    /** Whether the matrix differs at random from year to year. */
    public static boolean isRandom(Model model) {
        YearlyMatrices years = new YearlyMatrices(model, 0, Crowding.RARE);
        return years.step().years().size() > 1 || years.usesDraws() || years.usesDrivers();
    }

    @Override
    public String title() {
        return "Analysing the stage matrix";
    }

    @Override
    public boolean isCostly() {
        return model.speciesCount() > 50;
    }

    @Override
    public StageDemography run(Monitor<StageDemography> monitor) {
        List<String> stages = YearlyMatrices.stageNames(model);
        double[] lambdas = new double[YearlyMatrices.patchCount(model)];
        int best = 0;
        for (int patch = 0; patch < lambdas.length; patch++) {
            monitor.check();
            YearlyMatrices own = new YearlyMatrices(model, patch, crowding);
            lambdas[patch] =
                    new DominantEigenvalue(NonnegativeMatrices.sum(own.mean(false), own.mean(true)), stages).lambda();
            best = lambdas[patch] > lambdas[best] ? patch : best;
        }
        YearlyMatrices years = new YearlyMatrices(model, best, crowding);
        double[][] survival = years.mean(false);
        double[][] births = years.mean(true);
        boolean alike = Arrays.stream(lambdas).distinct().count() == 1;
        String basis = basis(
                years, alike ? "" : model.patches().orElseThrow().patches().get(best));
        return new StageDemography(
                stages,
                survival,
                births,
                LongRunGrowth.of(NonnegativeMatrices.sum(survival, births), stages),
                Generations.of(survival, births, stages),
                best,
                lambdas,
                years.projections().stream()
                        .mapToDouble(year -> new DominantEigenvalue(year, stages).lambda())
                        .toArray(),
                years.chances(years.state()),
                crowding,
                years.usesCounts(),
                basis,
                assumptions(years, basis));
    }

    private String basis(YearlyMatrices years, String patch) {
        List<String> parts = new ArrayList<>();
        if (years.step().years().size() > 1) {
            parts.add("for the mean of " + years.step().years().size() + " kinds of year");
        }
        if (years.usesCounts()) {
            parts.add(crowding.words());
        }
        if (years.usesDraws() || years.usesDrivers()) {
            parts.add("with " + (!years.usesDrivers() ? "draws" : years.usesDraws() ? "draws and drivers" : "drivers")
                    + " at their means");
        }
        if (years.usesTime()) {
            parts.add("at time 1");
        }
        if (!patch.isEmpty()) {
            parts.add("in the best patch, " + patch);
        }
        return String.join(", ", parts);
    }

    private List<String> assumptions(YearlyMatrices years, String basis) {
        List<String> notes = new ArrayList<>();
        if (!basis.isEmpty()) {
            notes.add("λ, the stable stages and the elasticities are taken " + basis + ".");
        }
        List<String> others = new ArrayList<>();
        if (!model.definition().events().isEmpty()
                || model.has(ModelFeature.DRIFT_TERMS)
                || model.has(ModelFeature.NOISE)) {
            others.add("what happens between steps");
        }
        if (!model.definition().interventions().isEmpty()) {
            others.add("interventions such as catastrophes");
        }
        if (model.definition().patches() != null
                && !model.definition().patches().dispersal().isEmpty()) {
            others.add("dispersal");
        }
        if (!others.isEmpty()) {
            notes.add("The matrix's growth rates leave out " + String.join(" and ", others) + ".");
        }
        if (years.hasCombinedYears()) {
            boolean[][] births = BirthEntries.guess(years.projections());
            List<String> stages = YearlyMatrices.stageNames(model);
            List<String> rows = IntStream.range(0, stages.size())
                    .filter(to -> IntStream.range(0, stages.size()).anyMatch(from -> births[to][from]))
                    .mapToObj(stages::get)
                    .toList();
            notes.add(
                    "The projection does not say which entries are births. For the generation time and R₀ they were guessed"
                            + (rows.isEmpty()
                                    ? " to be none"
                                    : ", in the " + (rows.size() == 1 ? "row " : "rows ") + String.join(", ", rows))
                            + "; give survival and births apart to settle it.");
        }
        return List.copyOf(notes);
    }
}
