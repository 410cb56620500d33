package brink.analysis.rays;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.rays.internal.calibration.ActionLaw;
import brink.analysis.rays.internal.contour.ContourAccuracy;
import brink.analysis.rays.internal.contour.ContourSearch;
import brink.analysis.rays.internal.contour.ContourTracer;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * True confidence contours and their rays: Roozen's Figure 4. With more than two species they bound the projection on
 * the two shown; with one free species they are intervals.
 *
 * @param levels shares between 0 and 1
 * @param x the species shown across
 * @param y the species shown up; the same as x in a model of one species
 * @param calibrated whether each action is the one that holds the level under the density with its prefactor, in place
 *     of the one that would under the Gaussian law
 */
public record RayContours(Model model, Hamiltonian hamiltonian, List<Double> levels, int x, int y, boolean calibrated)
        implements Analysis<ContourSet> {
    private static final int DRAWN_RAYS = 32;

    public RayContours {
        levels = List.copyOf(levels);
    }

    /** Roozen's contours. */
    public RayContours(Model model, Hamiltonian hamiltonian, List<Double> levels, int x, int y) {
        this(model, hamiltonian, levels, x, y, false);
    }

    /** Contours that hold their share of the quasi-stationary law, which calls for jumps. */
    public static RayContours calibrated(Model model, List<Double> levels, int x, int y) {
        return new RayContours(model, Hamiltonian.JUMP, levels, x, y, true);
    }

    @Override
    public String title() {
        return "Tracing rays";
    }

    @Override
    public boolean isCostly() {
        return model.dimension() > 3;
    }

    @Override
    public ContourSet run(Monitor<ContourSet> monitor) {
        double[] actions = levels.stream().mapToDouble(Gaussian::planarAction).toArray();
        if (Arrays.stream(actions).anyMatch(action -> action < 1e-6)) {
            throw new InputException("A confidence level must be at least 0.0001%.");
        }
        RaySystem system = hamiltonian.system(model);
        PrescribedSpecies projection = new PrescribedSpecies(system, x, y);
        if (projection.species.length < Math.min(2, system.n)) {
            throw new NotApplicableException("Contours need two species that can vary independently, and "
                    + model.symbol(x) + " and " + model.symbol(y) + " cannot.");
        }
        if (!calibrated) {
            return system.n == 1
                    ? intervals(
                            system,
                            levels.stream()
                                    .mapToDouble(ContourInterval::gaussianAction)
                                    .toArray())
                    : trace(projection, actions, monitor);
        }
        ActionLaw law = ActionLaw.of(projection, levels.stream().reduce(0.0, Math::max), monitor);
        Arrays.setAll(actions, k -> law.actionHolding(levels.get(k)));
        return (system.n == 1 ? intervals(system, actions) : trace(projection, actions, monitor))
                .withShareError(law.error());
    }

    private ContourSet intervals(RaySystem system, double[] actions) {
        List<Contour> intervals = IntStream.range(0, actions.length)
                .mapToObj(k -> ContourInterval.at(system, x, y, levels.get(k), actions[k]))
                .toList();
        return new ContourSet(this, intervals, List.of(), Collections.nCopies(levels.size(), Optional.empty()));
    }

    /** What follows an earlier result may be a step of a drag, which needs no more than the draft. */
    private ContourSet trace(PrescribedSpecies projection, double[] actions, Monitor<ContourSet> monitor) {
        Optional<ContourSet> previous = monitor.previous();
        if (previous.isPresent()) {
            ContourSet draft = trace(projection, actions, ContourAccuracy.DRAFT, previous, monitor);
            // A new failure may be the draft's own.
            if (draft.failures().size() <= previous.get().failures().size()) {
                monitor.publish(draft);
                previous = Optional.of(draft);
            }
        }
        return trace(
                projection, actions, calibrated ? ContourAccuracy.CALIBRATED : ContourAccuracy.FULL, previous, monitor);
    }

    private ContourSet trace(
            PrescribedSpecies projection,
            double[] actions,
            ContourAccuracy accuracy,
            Optional<ContourSet> previous,
            Progress monitor) {
        RaySystem system = projection.system;
        // The outermost takes longest, so it goes first.
        List<Integer> order = IntStream.range(0, actions.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -actions[k]))
                .toList();
        ContourSearch[] searches = new ContourSearch[actions.length];
        ContourOutline[] outlines = new ContourOutline[actions.length];
        Contour[] contours = new Contour[actions.length];
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(actions.length, monitor, rank -> {
            int k = order.get(rank);
            ContourTracer tracer = new ContourTracer(projection, actions[k], accuracy, monitor);
            searches[k] =
                    new ContourSearch(tracer, previous.flatMap(set -> set.seedFor(this, levels.get(k), system.n)));
            outlines[k] = new ContourOutline(searches[k]);
            contours[k] = outlines[k].contour(levels.get(k));
            monitor.report(done.incrementAndGet() / (actions.length + 0.5));
        });
        List<Ray> rays = new ArrayList<>();
        RaySolver solver = new RaySolver(system, accuracy.drawnTolerance, monitor);
        BitSet covered = new BitSet();
        order.forEach(k -> rays.addAll(outlines[k].rays(DRAWN_RAYS, covered, solver)));
        return new ContourSet(
                this,
                List.of(contours),
                rays,
                Arrays.stream(searches).map(ContourSearch::seed).toList());
    }
}
