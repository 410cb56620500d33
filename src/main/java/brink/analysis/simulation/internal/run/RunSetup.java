package brink.analysis.simulation.internal.run;

import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What all the runs of one model share, whatever their engine. Thread-safe. */
public final class RunSetup {
    private final Model model;
    private final RunBoundary boundary;
    private final long seed;
    private final TimeForcing forcing;
    private final boolean switchesUseState;
    private final boolean supervised;
    private final double longestStep;
    private final double[] ceilings;
    private final double[] parameters;

    /**
     * @param integrated the formulas that the engine integrates, so that it must stop where one of them switches
     * @param longestStep the longest step over which to integrate them unwatched
     * @param everyEvent whether events are taken one by one, which limits how large a count may grow
     */
    public RunSetup(
            Model model,
            RunBoundary boundary,
            long seed,
            List<Expr> integrated,
            double longestStep,
            boolean everyEvent) {
        this.model = model;
        this.boundary = boundary;
        this.seed = seed;
        this.longestStep = longestStep;
        List<Expr> watched = new ArrayList<>(InterventionSchedule.conditions(model));
        watched.addAll(integrated);
        forcing = new TimeForcing(watched, model.values());
        switchesUseState = forcing.usesState();
        supervised = model.equations().dependsOnTime() || new InterventionSchedule(model).isConditional();
        EventTable dynamics = EventTable.of(model);
        double largest = Math.max(
                RunLimits.GROWTH * dynamics.largestChange(),
                100 * Arrays.stream(model.start()).sum());
        ceilings = new double[model.dimension()];
        Arrays.setAll(
                ceilings,
                i -> everyEvent && dynamics.isWhole(i)
                        ? Math.min(isRead(model, i) ? largest : Double.POSITIVE_INFINITY, 2 * RunLimits.LARGEST_COUNT)
                        : RunLimits.LARGEST_DENSITY);
        parameters = model.values();
    }

    /** A count that no rate reads is only a tally, whose growth makes no run slower. */
    private static boolean isRead(Model model, int species) {
        return model.equations()
                .shared(RunSetup.class, boolean[].class, () -> {
                    boolean[] read = new boolean[model.dimension()];
                    model.equations().rates().forEach(rate -> StateUses.mark(rate, read));
                    return read;
                })[species];
    }

    /** The random numbers of a replicate. */
    public CounterRandom random(long replicate) {
        return new CounterRandom(seed, replicate);
    }

    public Model model() {
        return model;
    }

    public RunBoundary boundary() {
        return boundary;
    }

    public TimeForcing forcing() {
        return forcing;
    }

    public boolean switchesUseState() {
        return switchesUseState;
    }

    /** Whether time or an intervention's condition may change what happens within a step. */
    public boolean isSupervised() {
        return supervised;
    }

    public double longestStep() {
        return longestStep;
    }

    public double ceiling(int species) {
        return ceilings[species];
    }

    public double[] parameters() {
        return parameters;
    }
}
