package brink.analysis.stages;

import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.StateRole;
import brink.model.expr.Derivative;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean age of the parents of newborns, which is the IUCN's generation length.
 *
 * @param value in the model's unit of time
 * @param definition says what it is and where it was taken, as a phrase that begins "the mean age of parents"
 */
public record GenerationTime(double value, String definition) {
    private static final String MEAN_AGE = "the mean age of parents at the stable stages";

    /** From the stage matrix, or else from the events. Throws {@link NotApplicableException} with the reason if there is none. */
    public static GenerationTime of(Model model) {
        if (!model.has(ModelFeature.STAGE_MATRIX)) {
            return ofEvents(model);
        }
        StageDemography demography = StageAnalysis.of(model).run(Monitor.of(Progress.NONE));
        Generations generations = demography.generations();
        if (!Double.isFinite(generations.parentAge())) {
            throw new NotApplicableException(String.join(" ", generations.caveats()));
        }
        return new GenerationTime(
                generations.parentAge(), MEAN_AGE + (demography.basis().isEmpty() ? "" : ", " + demography.basis()));
    }

    /** Of the first patch, at low density, where each event's rate is so much for each individual of some stage. */
    private static GenerationTime ofEvents(Model model) {
        int n = model.definition().species().size();
        if (model.equations().extraDrift().stream().limit(n).anyMatch(term -> !term.isZero())) {
            throw new NotApplicableException(
                    "The model's deterministic terms do not tell births from deaths, so it has no generation time.");
        }
        double[][] births = new double[n][n];
        double[][] whole = new double[n][n];
        addEvents(model, births, whole);
        // Adding the same to the whole diagonal moves the eigenvalues, and leaves their vectors.
        double shift = 2
                * IntStream.range(0, n)
                        .mapToDouble(i -> Math.abs(whole[i][i]) + births[i][i])
                        .max()
                        .orElseThrow();
        IntStream.range(0, n).forEach(i -> whole[i][i] += shift);
        List<int[]> groups = Generations.breedingGroups(whole, births);
        double longest = groups.stream()
                .mapToDouble(group -> {
                    LongRunGrowth growth = LongRunGrowth.of(
                            NonnegativeMatrices.block(whole, group),
                            IntStream.of(group)
                                    .mapToObj(model.speciesNames()::get)
                                    .toList());
                    return 1
                            / (growth.lambda()
                                    * Generations.elasticityToBirths(growth, NonnegativeMatrices.block(births, group)));
                })
                .max()
                .orElse(Double.NaN);
        if (!Double.isFinite(longest)) {
            throw new NotApplicableException(
                    "At low density no newborn lives to breed, so the model has no generation time.");
        }
        return new GenerationTime(
                longest,
                MEAN_AGE + ", at low density" + (groups.size() > 1 ? ", for the species in which it is longest" : "")
                        + (model.patches().isPresent() ? ", in the first patch" : "")
                        + (model.equations().dependsOnTime() ? ", at time 0" : ""));
    }

    private static void addEvents(Model model, double[][] births, double[][] whole) {
        Equations equations = model.equations();
        int n = births.length;
        double[] state = Crowding.RARE.state(model);
        double[] values = model.values();
        for (int e = 0; e < model.eventCount(); e++) {
            int[] changed = equations.changedSpecies(e);
            int[] amounts = equations.changeAmounts(e);
            if (changed.length == 0 || changed[changed.length - 1] >= n) {
                continue;
            }
            int gained = IntStream.range(0, changed.length)
                    .filter(k -> amounts[k] > 0 && model.roles().get(changed[k]) == StateRole.POPULATION)
                    .map(k -> amounts[k])
                    .sum();
            for (int parent = 0; parent < n; parent++) {
                double rate = Derivative.of(
                                equations.rates().get(e), equations.states().get(parent))
                        .evaluate(state, values, 0);
                int stage = parent;
                boolean takesOthers =
                        IntStream.range(0, changed.length).anyMatch(k -> amounts[k] < 0 && changed[k] != stage);
                if (Math.abs(rate) < 1e-18) {
                    continue;
                }
                if (!(rate > 0) || Double.isInfinite(rate) || takesOthers) {
                    throw new NotApplicableException("At low density the rate of event " + model.eventName(e)
                            + " is not so much for each individual, so the model has no generation time.");
                }
                boolean moves = gained == 1 && equations.change(e, parent) == -1;
                for (int k = 0; k < changed.length; k++) {
                    whole[changed[k]][parent] += amounts[k] * rate;
                    births[changed[k]][parent] += amounts[k] > 0 && !moves ? amounts[k] * rate : 0;
                }
            }
        }
    }
}
