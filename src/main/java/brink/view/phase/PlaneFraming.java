package brink.view.phase;

import brink.analysis.Monitor;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.internal.local.ExpectedCourse;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.phase.internal.FrozenStates;
import brink.analysis.phase.internal.HeldState;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Progress;
import brink.base.RecentValues;
import brink.figure.Window;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import brink.view.CommonSettings;
import brink.view.Plane;
import brink.view.Plot;
import brink.view.Setting;
import brink.view.census.CensusTables;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Chooses what the phase plane shows. Ranges move in steps, so that a slider reshapes the picture, not the axes. */
final class PlaneFraming {
    static final Setting<Extent> EXTENT = Setting.choice(
            "phase.extent",
            "Frame",
            "Show the plane from the origin, or only the neighbourhood of the equilibrium",
            Extent.AUTO,
            extent -> switch (extent) {
                case AUTO -> "Automatic";
                case WHOLE -> "From the origin";
                case CLOSE -> "Close up";
            });

    private static final double[] MULTIPLES = {2, 2.6, 3.2, 4};
    private static final double[] ROUND = {1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.4, 8, 10};
    /** Larger models are patches, which are drawn by {@link CoursePlots} alone. */
    static final int MOST_SPECIES = 100;

    private static final double DEVIATIONS = 3.9;
    /** Room for markers on the axes. */
    private static final double MARGIN = 0.02;

    private static final RecentValues<Model, Reduction> REDUCTIONS = new RecentValues<>(4);
    private static final RecentValues<Model, List<HeldState>> HELD = new RecentValues<>(2);
    private static final RecentValues<Document, Plane> PLANES = new RecentValues<>(2);

    enum Extent {
        AUTO,
        WHOLE,
        CLOSE
    }

    private PlaneFraming() {}

    static Plane plane(Document document) {
        return PLANES.get(document, PlaneFraming::frame);
    }

    private static Plane frame(Document document) {
        Model model = document.model();
        int[] shown = shown(document);
        int x = shown[0];
        int y = shown[1];
        if (x == y && !isLine(model)) {
            throw new InputException("Choose two different species for the axes.");
        }
        double xUnit = unit(document, x);
        double yUnit = unit(document, y);
        Window window = Plot.zoom(PhaseView.ID).in(document).orElseGet(() -> {
            boolean close = isClose(document, x, y);
            double[] across = withCensus(range(model, x, close), document, x);
            double[] up = withCensus(range(model, y, close), document, y);
            return new Window(across[0] / xUnit, across[1] / xUnit, up[0] / yUnit, up[1] / yUnit);
        });
        return new Plane(x, y, xUnit, yUnit, window);
    }

    /** The species across and the species up; on a phase line, one species twice. */
    static int[] shown(Document document) {
        Model model = document.model();
        int across = CommonSettings.across(model).in(document);
        if (!isLine(model)) {
            return new int[] {across, CommonSettings.up(model).in(document)};
        }
        int free = across < model.speciesCount() && reduction(model).link(across, 0) != 0
                ? across
                : reduction(model).kept()[0];
        return new int[] {free, free};
    }

    /** Whether only one species is free to change. */
    static boolean isLine(Model model) {
        return model.speciesCount() == 1
                || (model.speciesCount() <= MOST_SPECIES && reduction(model).kept().length == 1);
    }

    /** Whether the deterministic flow has equilibria to seek, between interventions and in the mean environment. */
    static boolean hasEquilibria(Model model) {
        return model.speciesCount() <= Equilibria.MAX_SPECIES
                && !model.has(ModelFeature.STAGE_MATRIX)
                && Equilibria.SUPPORT.accepts(FrozenStates.surroundings(model));
    }

    /** A state of the species, followed by the drivers at their means and the parameters at their first values. */
    static double[] whole(Model model, double[] counts) {
        double[] state = model.start();
        System.arraycopy(counts, 0, state, 0, counts.length);
        return state;
    }

    static Reduction reduction(Model model) {
        return REDUCTIONS.get(FrozenStates.surroundings(model), Reduction::of);
    }

    /** The count that stands at 1 on a species' axis. */
    static double unit(Document document, int species) {
        return CommonSettings.SCALED.in(document)
                ? interior(document.model())
                        .filter(state -> species < state.length)
                        .map(state -> state[species])
                        .orElse(1.0)
                : 1;
    }

    /** Where the species that are not shown are held. */
    static double[] anchor(Model model) {
        return whole(model, interior(model).orElse(model.start()));
    }

    /** The equilibria, or none if the model has no such thing. */
    static List<Equilibrium> equilibria(Model model) {
        return hasEquilibria(model)
                ? Equilibria.of(FrozenStates.surroundings(model)).all()
                : List.of();
    }

    /** The states that lie on a threshold of the rates. */
    static List<HeldState> held(Model model) {
        return !hasEquilibria(model) ? List.of() : HELD.get(model, unused -> HeldState.search(reduction(model)));
    }

    /** A stretch of time in which the deterministic motion plays out. */
    static double duration(Model model) {
        return equilibria(model).isEmpty() ? 50 : 20 * equilibria(model).get(0).relaxationTime();
    }

    static boolean isClose(Document document, int... shown) {
        Extent extent = EXTENT.in(document);
        return extent != Extent.WHOLE
                && gaussian(document.model())
                        .filter(law -> Arrays.stream(shown).allMatch(i -> law.sigma(i) > 0))
                        .filter(law -> extent == Extent.CLOSE
                                || (Arrays.stream(shown).allMatch(i -> law.sigma(i) < 0.1)
                                        && interiorCount(document.model()) == 1))
                        .isPresent();
    }

    /** The lowest and highest count to show. */
    static double[] range(Model model, int species, boolean close) {
        if (species >= model.speciesCount()) {
            double centre = model.start()[species];
            double reach = model.equations().drivers().stream()
                    .filter(driver -> driver.state() == species)
                    .mapToDouble(driver -> DEVIATIONS * model.evaluate(driver.sd()))
                    .findFirst()
                    .orElse(Math.abs(centre));
            return new double[] {centre - (reach > 0 ? reach : 1), centre + (reach > 0 ? reach : 1)};
        }
        Optional<Gaussian> gaussian = gaussian(model);
        if (close && gaussian.isPresent()) {
            double mean = gaussian.get().mean()[species];
            double reach = roundUp(DEVIATIONS * gaussian.get().deviation(species));
            return new double[] {Math.max(mean - reach, -MARGIN * mean), mean + reach};
        }
        double anchor = Math.abs(anchor(model)[species]);
        double needed = gaussian.map(law ->
                        Math.min(4 * anchor, anchor + skew(model, law, species) * DEVIATIONS * law.deviation(species)))
                .orElseGet(() -> 1.3 * furthest(model, species, anchor));
        for (Equilibrium equilibrium : equilibria(model)) {
            double count = Math.abs(equilibrium.state()[species]);
            if (equilibrium.isInterior() || equilibrium.isStable() || count < 3.5 * anchor || anchor == 0) {
                needed = Math.max(needed, (equilibrium.isStable() ? 1.3 : 1.05) * count);
            }
        }
        for (HeldState point : held(model)) {
            needed = Math.max(needed, 1.3 * point.state()[species]);
        }
        double least = needed;
        double top = Arrays.stream(MULTIPLES)
                .map(multiple -> multiple * anchor)
                .filter(candidate -> candidate >= least && candidate > 0)
                .findFirst()
                .orElse(least > 0 ? roundUp(least) : 1);
        return new double[] {Equilibria.takesNegativeValues(model) ? -top : -MARGIN * top, top};
    }

    /** Cycles of predator and prey swing further up than down, and the more so the wider they are. */
    private static double skew(Model model, Gaussian law, int species) {
        boolean winds = equilibria(model).get(0).kind() == Equilibrium.Kind.STABLE_SPIRAL;
        return winds ? 1 + Math.pow(law.sigma(species), 2) : 1;
    }

    /** Widened to hold every count of the census, if there is one that fits the model. */
    private static double[] withCensus(double[] range, Document document, int species) {
        try {
            DoubleSummaryStatistics counts = CensusTables.counts(document).stream()
                    .flatMap(census -> Arrays.stream(census.states(species, species)))
                    .mapToDouble(state -> state[species])
                    .summaryStatistics();
            double margin = MARGIN * (Math.max(range[1], counts.getMax()) - Math.min(range[0], counts.getMin()));
            return new double[] {
                Math.min(range[0], counts.getMin() - margin), Math.max(range[1], counts.getMax() + margin)
            };
        } catch (InputException e) {
            return range;
        }
    }

    static Optional<Gaussian> gaussian(Model model) {
        try {
            return Optional.of(DrivenEquilibrium.law(model));
        } catch (BrinkException e) {
            return Optional.empty();
        }
    }

    /** How far the orbit from the start goes, unless it runs away. */
    private static double furthest(Model model, int species, double anchor) {
        double[] counts = (model.has(ModelFeature.STAGE_MATRIX)
                        ? new ExpectedCourse(model, duration(model)).run(Monitor.of(Progress.NONE))
                        : Orbit.trace(model, model.start(), duration(model)))
                .counts()[species];
        double highest = Arrays.stream(counts).map(Math::abs).max().orElse(0);
        double start = Math.max(anchor, Math.abs(counts[0]));
        boolean stillRising = Math.abs(counts[counts.length - 1]) == highest && highest > 100 * start && start > 0;
        return stillRising ? 3 * start : highest;
    }

    private static long interiorCount(Model model) {
        return equilibria(model).stream().filter(Equilibrium::isInterior).count();
    }

    private static Optional<double[]> interior(Model model) {
        return equilibria(model).stream()
                .filter(Equilibrium::isInterior)
                .findFirst()
                .map(Equilibrium::state);
    }

    static double roundUp(double value) {
        double decade = Math.pow(10, Math.floor(Math.log10(value)));
        return Arrays.stream(ROUND)
                .map(step -> step * decade)
                .filter(candidate -> candidate >= value)
                .findFirst()
                .orElse(value);
    }
}
