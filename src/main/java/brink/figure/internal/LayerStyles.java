package brink.figure.internal;

import brink.figure.Colour;
import brink.figure.Style;
import java.util.List;
import java.util.Locale;

/**
 * The look of every layer that the views draw. A layer takes its id from its style, and saved figures refer to those
 * ids, so they never change. Styles that show one thing in different plots share an id.
 */
public final class LayerStyles {
    // Shared by several views.
    public static final Style START = Style.INK.withId("start");
    public static final Style ZERO = Style.FAINT.thin().withId("zero");
    public static final Style RUN = Style.INK.thin().withId("run");
    public static final Style QUIET_RUN = Style.MUTED.thin().withId("run");
    public static final Style LEGEND_KEY = Style.MUTED.withId("legend_key");
    public static final Style HALO = Style.of(Colour.PAPER).withId("halo");
    public static final Style THIS_MODEL_HALO = Style.WHITE.withId("halo");
    public static final Style THIS_MODEL = Style.VERMILION.withId("this_model");
    public static final Style LOSS = Style.ORANGE.thick().dashed().withId("loss");

    // Phase plane and phase line.
    public static final Style FIELD = Style.FAINT.withId("field");
    public static final Style X_NULLCLINE = Style.GREEN.dashDot().withId("x_nullcline");
    public static final Style Y_NULLCLINE = Style.PURPLE.dotted().withWidth(2.2).withId("y_nullcline");
    public static final Style EXIT_RAYS = Style.PURPLE.thick().withId("exit_rays");
    public static final Style GAUSSIAN_EXITS = Style.BLUE.withId("gaussian_exits");
    public static final Style TARGET_RAY = Style.ORANGE.thick().withId("target_ray");
    public static final Style INITIAL_RAYS = Style.INK.thin().withId("initial_rays");
    public static final Style CONTOURS = Style.VERMILION.withWidth(1.8).withId("contours");
    public static final Style RAYS =
            Style.VERMILION.withWidth(0.7).withOpacity(0.55).withId("rays");
    public static final Style GAUSSIAN = Style.BLUE.dashed().withId("gaussian");
    public static final Style CLOUD = Style.MUTED.withOpacity(0.8).withId("cloud");
    public static final Style CENSUS_PATH = Style.INK.thin().withOpacity(0.3).withId("census_path");
    public static final Style CENSUS = Style.INK.withId("census");
    public static final Style ANIMATION = Style.GREEN.withId("animation");
    public static final Style ORBIT = Style.INK.withId("orbit");
    public static final Style LINE_FIELD = Style.MUTED.withId("field");
    public static final Style GROWTH = Style.GREEN.thick().withId("growth");
    public static final Style GAUSSIAN_INTERVAL = Style.BLUE.thin().withId("gaussian");
    public static final Style RAY_METHOD = Style.VERMILION.thick().withId("contours");
    public static final Style TOTAL = Style.INK.thick().withId("total");
    public static final Style RAY_POTENTIAL = Style.VERMILION.thick().withId("rays");
    public static final Style HISTOGRAM = Style.MUTED.withOpacity(0.5).withId("histogram");
    public static final Style EXACT_REGIONS = Style.INK.withWidth(1.2).withId("exact_regions");
    public static final Style SHORTCUT = Style.PURPLE.thick().dashed().withId("shortcut");

    // Time series.
    public static final Style LOSSES = Style.INK.withId("losses");
    public static final Style WHOLE = Style.INK.withId("whole");
    public static final Style MEAN = Style.GREEN.withId("mean");
    public static final Style DETERMINISTIC_AMONG = Style.INK.dashed().withId("deterministic");
    public static final Style DETERMINISTIC = Style.BLUE.dashed().withId("deterministic");
    public static final Style MARKED_START = Style.VERMILION.withId("start");
    public static final Style WITH_EVENTS = Style.BLUE.withId("events");
    public static final Style WITH_NOISE = Style.VERMILION.withId("noise");

    // Maps.
    public static final Style MAP_GROUND = Style.BLACK.withId("ground");
    public static final Style MAP_LEVELS = Style.WHITE.thin().withOpacity(0.7).withId("levels");
    public static final Style STABILITY_EDGE = Style.INK.thick().withId("edge");
    public static final Style PEAK = Style.INK.withId("peak");
    public static final Style PREDATION = Style.SKY.withOpacity(0.25).withId("predation");
    public static final Style COMPETITION = Style.ORANGE.withOpacity(0.25).withId("competition");
    public static final Style MUTUALISM = Style.GREEN.withOpacity(0.25).withId("mutualism");
    public static final Style STABLE_REGION = Style.SKY.withOpacity(0.35).withId("stable_region");
    public static final Style REGION_EDGE = Style.INK.withId("edge");
    public static final Style FIRM_ZERO = Style.MUTED.thin().withId("zero");

    // Extinction.
    public static final Style METHOD_ASYMPTOTIC = Style.PURPLE.withWidth(2).withId("asymptotic");
    public static final Style METHOD_EXACT = Style.BLUE.thick().withId("exact");
    public static final Style METHOD_DIFFUSION = Style.VERMILION.dashed().withId("diffusion");
    public static final Style METHOD_SIMULATION = Style.GREEN.withId("simulation");
    public static final Style METHOD_SPLITTING = Style.SKY.withId("splitting");
    public static final Style LOSS_PATHS = Style.BLUE.thin().withOpacity(0.45).withId("loss_paths");
    public static final Style METHOD_RAYS = Style.PURPLE.dashDot().withId("rays");
    public static final Style METHOD_GAUSSIAN =
            Style.ORANGE.dotted().withWidth(2).withId("gaussian");
    public static final Style DARK_LEVELS = Style.BLACK.thin().withId("levels");
    public static final Style LIGHT_LEVELS = Style.WHITE.thin().withId("levels");
    public static final Style START_LINE = Style.MUTED.thin().withId("start");
    public static final Style HORIZON = Style.MUTED.thin().withId("horizon");

    // Viability.
    public static final Style TARGET = Style.MUTED.thin().dashed().withId("target");
    public static final Style RISK = Style.BLUE.withId("risk");
    public static final Style SOLUTION = Style.VERMILION.withId("solution");
    public static final Style LOSS_LEVEL = Style.MUTED.thin().withId("loss");

    // Fits.
    public static final Style FIT_RANGE = Style.ORANGE.withOpacity(0.2).withId("fit_range");
    public static final Style FIT_MEAN = Style.ORANGE.withWidth(2).dashDot().withId("fit_mean");
    public static final Style FIT_REGION = Style.VERMILION.withOpacity(0.3).withId("fit_region");
    public static final Style FIT_REGION_EDGE = Style.VERMILION.withWidth(1.6).withId("fit_region");
    public static final Style FORECAST = Style.VERMILION.withId("forecast");
    public static final Style LAST_CENSUS = Style.MUTED.thin().dotted().withId("last_census");
    public static final Style PROFILE = Style.BLUE.thick().withId("profile");
    public static final Style POSTERIOR = Style.SKY.withOpacity(0.7).withId("posterior");
    public static final Style CUTOFF = Style.MUTED.thin().dashed().withId("cutoff");
    public static final Style ESTIMATE = Style.VERMILION.withId("estimate");
    public static final Style DRAWS = Style.BLUE.withOpacity(0.45).withId("draws");
    public static final Style MODEL_RISKS = Style.BLUE.withId("models");
    public static final Style AVERAGE_RISK = Style.VERMILION.withId("average");

    // Stages.
    public static final Style BARS = Style.SKY.withId("bars");
    public static final Style STAGES = Style.of(Colour.SKY).withOpacity(0.18).withId("stages");
    public static final Style STAGE_RIMS = Style.MUTED.thin().withId("stages");
    public static final Style BIRTHS = Style.VERMILION.withId("births");
    public static final Style SURVIVAL = Style.BLUE.withId("survival");

    // Spectrum.
    public static final Style CYCLE_FREQUENCY = Style.MUTED.dotted().withId("peak");
    public static final Style REAL_PART = Style.GREEN.withId("real_part");
    public static final Style IMAGINARY_PART = Style.PURPLE.dashed().withId("imaginary_part");
    public static final Style COVARIANCE = Style.GREEN.withId("covariance");
    public static final Style FIRST_SPECIES = Style.BLUE.withId("first");
    public static final Style SECOND_SPECIES = Style.VERMILION.dashed().withId("second");

    // Landscape.
    public static final Style ACTION_LEVELS =
            Style.WHITE.thin().withOpacity(0.4).withId("levels");
    public static final Style ON_ACTION = Style.SKY.withId("separatrix");
    public static final Style ON_BASINS = Style.INK.withId("separatrix");
    public static final Style LIGHT_LABELS = Style.WHITE.withId("labels");
    public static final Style LABELS = Style.INK.withId("labels");
    public static final Style ESCAPE_PATH = Style.VERMILION.withWidth(1.8).withId("escape_path");
    public static final Style CHOSEN_PATH = Style.PURPLE.withId("chosen_path");

    // Sweeps.
    public static final Style PRESENT_VALUE = Style.MUTED.dotted().withId("this_model");
    public static final Style INTERVAL = Style.BLUE.withId("interval");
    public static final Style SWEPT = Style.BLUE.withId("curve");
    public static final Style FAILED = Style.MUTED.withId("failed");
    public static final Style COMPUTED = Style.BLACK.withOpacity(0.5).withId("computed");
    public static final Style LARGER = Style.BLUE.withId("larger");
    public static final Style SMALLER = Style.ORANGE.withId("smaller");
    public static final Style NO_CHANGE = Style.INK.thin().withId("zero");
    public static final Style ERRORS = Style.INK.thin().withId("errors");
    public static final Style STABLE = Style.BLUE.thick().withId("stable");
    public static final Style NOISE_BAND = Style.BLUE.withId("noise_band");
    public static final Style UNSTABLE = Style.MUTED.dashed().withId("unstable");
    public static final Style CYCLE = Style.GREEN.withId("cycle");
    public static final Style UNSTABLE_CYCLE = Style.GREEN.withId("unstable_cycle");

    // Fixation.
    public static final Style MANIFOLD = Style.ORANGE.withId("manifold");
    public static final Style SLOW_SUBSPACE = Style.INK.dashed().withId("slow_subspace");
    public static final Style REDUCED = Style.BLUE.thick().withId("reduced");
    public static final Style MORAN = Style.VERMILION.dashed().withId("moran");
    public static final Style START_FRACTION = Style.MUTED.thin().dotted().withId("start");
    public static final Style MIXTURE = Style.INK.withId("mixture");
    public static final Style SIMULATED = Style.INK.withId("simulation");
    public static final Style COLLAPSE_MANIFOLD = Style.BLUE.withId("manifold");
    public static final Style QUIET_ORBITS = Style.MUTED.thin().withId("orbit");
    public static final Style COLLAPSE_RUN =
            Style.VERMILION.thin().withOpacity(0.7).withId("run");

    // Exit.
    public static final Style REGION = Style.SKY.withOpacity(0.14).withId("region");
    public static final Style REGION_LEVELS = Style.FAINT.dashed().withId("levels");
    public static final Style EXITS = Style.INK.withOpacity(0.35).withId("exits");
    public static final Style BACKWARD = Style.BLUE.thick().withId("backward");
    public static final Style BACKWARD_BARS = Style.SKY.withOpacity(0.7).withId("backward");
    public static final Style BOUND = Style.VERMILION.thick().withId("bound");

    /** The id of the curve of the model as written, among those of its scenarios. */
    public static final String AS_WRITTEN = "as_written";

    private static final List<Style> BASINS =
            List.of(Style.SKY, Style.ORANGE, Style.GREEN, Style.PURPLE, Style.YELLOW, Style.MUTED);

    private LayerStyles() {}

    /** One of several like things, counted from 0. */
    public static Style series(int index, String id) {
        return Style.series(index).withId(id);
    }

    public static Style species(int index, String name) {
        return series(index, "count_" + name);
    }

    /** The model as written comes first. */
    public static Style scenario(int index, String name, boolean chosen) {
        return series(index, index == 0 ? AS_WRITTEN : "scenario_" + name).withWidth(chosen ? 2.4 : 1.6);
    }

    public static Style outerBand(int scenario) {
        return series(scenario, "band_90").withOpacity(0.14);
    }

    public static Style innerBand(int scenario) {
        return series(scenario, "band_50").withOpacity(0.28);
    }

    public static Style longRun(Style count) {
        return count.withWidth(1.1);
    }

    /** One run beside the mean of many: in ink if its count is shown alone, and otherwise in that count's colour. */
    public static Style runBeside(boolean alone, Style count) {
        return alone ? RUN : count.thin().withOpacity(0.6).withId(RUN.id());
    }

    public static Style equilibrium(String kind) {
        return Style.INK.withId(kind.toLowerCase(Locale.ROOT));
    }

    public static Style bifurcation(String kind) {
        return Style.VERMILION.withId(kind.toLowerCase(Locale.ROOT));
    }

    public static Style basin(int index) {
        return BASINS.get(index % BASINS.size()).withOpacity(0.3);
    }

    /** A curve at the pinned values. */
    public static Style ghost(Style present) {
        return present.withColour(Colour.MUTED).withOpacity(0.75);
    }
}
