package brink.analysis.simulation.internal.run;

import brink.model.Equations;
import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private final Field conditions;
    private final boolean watchesConditions;
    private final boolean watchesRates;
    private final @Nullable DriverTransition drivers;
    private final boolean averaged;
    private final @Nullable Expr watched;
    private final @Nullable Field watchedField;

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
        parameters = model.values();
        List<Expr> switching = new ArrayList<>(InterventionSchedule.conditions(model));
        switching.addAll(integrated);
        boundary.margins().forEach(margin -> switching.add(new Expr.Binary(Operator.GREATER, margin, Algebra.ZERO)));
        forcing = new TimeForcing(switching, parameters);
        switchesUseState = forcing.usesState();
        List<Equations.Trigger> triggers = model.equations().triggers();
        conditions = model.field(InterventionSchedule.class, () -> InterventionSchedule.conditions(model));
        watchesConditions = triggers.stream().anyMatch(trigger -> trigger.when() != null);
        watchesRates = triggers.stream()
                .anyMatch(trigger -> trigger.rate() != null && RandomClock.watchesCounts(model, trigger.rate()));
        supervised = model.equations().dependsOnTime() || watchesConditions || watchesRates;
        ceilings = ceilings(model, everyEvent);
        drivers = model.has(ModelFeature.DRIVERS) ? new DriverTransition(model) : null;
        averaged = false;
        watched = null;
        watchedField = null;
    }

    private RunSetup(RunSetup other, boolean averaged, @Nullable Expr watched) {
        model = other.model;
        boundary = other.boundary;
        seed = other.seed;
        longestStep = other.longestStep;
        parameters = other.parameters;
        forcing = other.forcing;
        switchesUseState = other.switchesUseState;
        conditions = other.conditions;
        watchesConditions = other.watchesConditions;
        watchesRates = other.watchesRates;
        supervised = other.supervised;
        ceilings = other.ceilings;
        drivers = averaged ? null : other.drivers;
        this.averaged = averaged;
        this.watched = watched;
        watchedField = watched == null ? null : model.field(List.of(RunSetup.class, watched), () -> List.of(watched));
    }

    /** With no chance in the environment: drivers, draws and years at their means, and nothing at random times. */
    public RunSetup averaged() {
        return new RunSetup(this, true, watched);
    }

    /** With runs that keep the lowest value of a quantity. */
    public RunSetup watching(Expr quantity) {
        return new RunSetup(this, averaged, quantity);
    }

    /** Only a count that some rate reads makes a run slower as it grows. */
    private static double[] ceilings(Model model, boolean everyEvent) {
        EventTable dynamics = EventTable.of(model);
        boolean[] read = model.equations().shared(RunSetup.class, boolean[].class, () -> {
            boolean[] used = new boolean[model.dimension()];
            model.equations().rates().forEach(rate -> rate.forEachState(i -> used[i] = true));
            return used;
        });
        double largest = Math.max(
                RunLimits.GROWTH * dynamics.largestChange(),
                100 * Arrays.stream(model.start()).sum());
        return IntStream.range(0, read.length)
                .mapToDouble(i -> everyEvent && model.eventCount() > 0 && dynamics.isWhole(i)
                        ? Math.min(read[i] ? largest : Double.POSITIVE_INFINITY, 2 * RunLimits.LARGEST_COUNT)
                        : RunLimits.LARGEST_DENSITY)
                .toArray();
    }

    /** The quantity whose lowest value runs keep, if any. */
    public @Nullable Expr watched() {
        return watched;
    }

    @Nullable
    Field watchedField() {
        return watchedField;
    }

    boolean isAveraged() {
        return averaged;
    }

    Field conditions() {
        return conditions;
    }

    boolean watchesConditions() {
        return watchesConditions;
    }

    /** Whether an intervention comes at a rate that any event may change. */
    public boolean watchesRates() {
        return watchesRates;
    }

    @Nullable
    DriverTransition drivers() {
        return drivers;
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
