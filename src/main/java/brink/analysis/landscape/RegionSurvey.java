package brink.analysis.landscape;

import brink.analysis.landscape.internal.grid.AxisNoise;
import brink.analysis.landscape.internal.grid.NodeGrid;
import brink.analysis.landscape.internal.grid.StepAction;
import brink.analysis.landscape.internal.grid.TimeScaleGap;
import brink.analysis.phase.WholeCounts;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The deterministic structure of a region, over which landscapes are then solved. */
final class RegionSurvey {
    private static final int MAX_ATTRACTORS = 8;
    private static final int COARSEST = 48;
    private static final long BYTES_PER_NODE = 150;
    private static final long BYTES_PER_NODE_AND_ATTRACTOR = 55;

    private final FlowStructure skeleton;
    private final Model model;
    private final Region region;
    private final List<Attractor> attractors;
    private final TimeScaleGap gap;
    private final Basins basins;
    private final PassFinder passes;
    private final List<List<double[]>> separatrices;
    private final List<String> notes = new ArrayList<>();

    RegionSurvey(FlowStructure skeleton, Region region, Progress progress) {
        this.skeleton = skeleton;
        this.region = region;
        model = skeleton.model();
        List<Attractor> all = skeleton.attractors();
        attractors = all.stream()
                .filter(attractor -> attractor.states().stream().allMatch(region::contains))
                .limit(MAX_ATTRACTORS)
                .toList();
        if (all.isEmpty()) {
            throw new NotApplicableException("A landscape is measured from a stable point or a limit cycle that "
                    + "the noise can leave, and none was found.");
        }
        if (attractors.isEmpty()) {
            throw new NotApplicableException(
                    "The window must hold an attractor, such as " + all.get(0).inWords() + ".");
        }
        if (attractors.size() < all.size()) {
            notes.add("Only " + attractors.size() + " of the " + all.size() + " attractors are mapped.");
        }
        if (attractors.stream().anyMatch(Attractor::lacksSpecies)
                && skeleton.floors().contains(AxisNoise.ABSORBING)) {
            notes.add("A lost species never returns by itself: from a state that lacks one, the action is that of "
                    + "an invasion by a few newcomers.");
        }
        gap = skeleton.gap();
        if (gap.ratio() > 1) {
            notes.add(
                    "The time scales lie about " + Numbers.significant(gap.ratio(), 1)
                            + " times apart, so the slow motion is sped up until the grid can follow it. The errors allow for that, and a finer grid lessens it.");
        }
        basins = new Basins(model, region, skeleton.floors(), attractors, progress);
        passes = new PassFinder(skeleton, region, basins);
        passes.unplaced()
                .forEach(
                        state -> notes.add(
                                "The orbits beside the saddle at " + Numbers.point(state, 4)
                                        + " could not be followed, so a way out over it may be missing. Exit rays are a second opinion."));
        separatrices = BasinBorders.of(skeleton, region);
    }

    /** The grids on the way to one of the given size, each twice as fine as the last. There are at least two. */
    static List<Integer> sizes(int size) {
        List<Integer> sizes = new ArrayList<>(List.of((size + 1) / 2, size));
        while (sizes.get(0) >= 2 * COARSEST) {
            sizes.add(0, (sizes.get(0) + 1) / 2);
        }
        return sizes;
    }

    /** Solves over {@code covered}, handing each coarser landscape that has an error estimate to {@code interim}. */
    Landscape solve(Region covered, int size, Progress progress, Consumer<Landscape> interim) {
        requireMemory(size);
        QuasiPotential[] potentials = new QuasiPotential[attractors.size()];
        List<Integer> sizes = sizes(size);
        for (int level = 0; ; level++) {
            double share = Math.pow((double) sizes.get(level) / size, 2);
            Progress stage = progress.part(share / 4, share);
            StepAction metric = new StepAction(model, covered.grid(sizes.get(level), skeleton.floors()), gap, stage);
            boolean first = level == 0;
            Parallel.forEach(potentials.length, stage, a -> {
                Progress own = stage.part((double) a / potentials.length, (a + 1.0) / potentials.length);
                requireUsable(attractors.get(a), metric);
                potentials[a] = first
                        ? QuasiPotential.first(model, attractors.get(a), metric, own)
                        : potentials[a].refined(model, metric, own);
            });
            if (level == sizes.size() - 1) {
                return assemble(List.of(potentials), metric);
            }
            if (!first) {
                interim.accept(assemble(List.of(potentials), metric));
            }
        }
    }

    private Landscape assemble(List<QuasiPotential> potentials, StepAction metric) {
        List<Pass> all = IntStream.range(0, potentials.size())
                .mapToObj(a -> passes.from(a, potentials.get(a)))
                .flatMap(List::stream)
                .toList();
        Landscape landscape = new Landscape(
                region,
                potentials,
                Math.max(0, basins.fate(model.start())),
                BasinHeights.of(potentials.size(), all),
                all,
                skeleton.equilibria(),
                basins,
                separatrices,
                List.copyOf(notes));
        NodeGrid grid = metric.grid();
        boolean gaps = IntStream.range(0, grid.size() * grid.size()).anyMatch(node -> {
            int i = node / grid.size();
            int j = node % grid.size();
            return i > 0 && j > 0 && !metric.allows(i, j) && region.contains(grid.state(i, j));
        });
        return gaps
                ? landscape.withNote("States at which a rate is negative or the noise is singular are left out.")
                : landscape;
    }

    private void requireUsable(Attractor attractor, StepAction metric) {
        double[] state = attractor.states().get(0);
        double[] rates = model.rates().at(state);
        if (!IntStream.range(0, rates.length).allMatch(e -> WholeCounts.allow(model, e, state, rates[e]))) {
            model.checkRates(state);
        }
        double[] at = metric.grid().position(state);
        if (!metric.allows(Math.max(1, (int) at[0]), Math.max(1, (int) at[1]))) {
            throw new NotApplicableException("A landscape needs noise in every direction and rates that are not "
                    + "negative, and this fails next to " + attractor.inWords() + ".");
        }
    }

    private void requireMemory(int size) {
        long needed = (long) size * size * (BYTES_PER_NODE + BYTES_PER_NODE_AND_ATTRACTOR * attractors.size());
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new FailureException("A grid of " + size + " nodes a side needs about " + (needed >> 20)
                    + " MB. Ask for fewer, or raise -Xmx in JAVA_OPTS.");
        }
    }
}
