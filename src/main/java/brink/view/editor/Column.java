package brink.view.editor;

import brink.model.Place.Section;
import java.util.Arrays;
import java.util.List;

/** Each thing that can be typed into the editor's tables. */
public enum Column {
    MODEL_NAME(Section.HEADER, "name", Kind.WORDS, "Name", "Name of the model", "What the model is called"),
    NOTE(
            Section.HEADER,
            "about",
            Kind.WORDS,
            "Note",
            "What the model is, what to try, and its source",
            "Shown beside the sliders, and kept in the file"),
    TIME_UNIT(Section.HEADER, "time_unit", Kind.WORDS, "Time unit", "e.g. year", "The unit of time, for the axes"),
    SYSTEM_SIZE(
            Section.HEADER,
            "system_size",
            Kind.PARAMETER,
            "System size",
            "e.g. K",
            "The parameter that scales every population, such as the area of the habitat"),

    SPECIES_NAME(
            Section.SPECIES,
            "name",
            Kind.NAME,
            "Name",
            "e.g. P",
            "The short name used in formulas. Renaming it here renames it everywhere"),
    LABEL(Section.SPECIES, "label", Kind.WORDS, "Label", "optional", "What the axes call it, such as Predators"),
    START(
            Section.SPECIES,
            "start",
            Kind.FORMULA,
            "Start",
            "e.g. 100",
            "How many there are at time 0: a number, or a formula of the parameters"),

    EVENT_NAME(Section.EVENTS, "name", Kind.WORDS, "Name", "e.g. predation", "What happens, in a word or two"),
    CHANGE(
            Section.EVENTS,
            "change",
            Kind.CHANGE,
            "Change",
            "N -1 or J -> A",
            "What one event does to the counts. Write J -1, A +1 or J -> A or S + I -> 2 I. A death is N -1"),
    RATE(
            Section.EVENTS,
            "rate",
            Kind.FORMULA,
            "Rate",
            "e.g. a*N*P",
            "Events per unit time in the whole population, so b*N for births at b per head. Use + - * / ^, exp, log,"
                    + " sqrt, abs, min, max, sin, cos, if(condition, a, b), and t for time"),

    PARAMETER_NAME(
            Section.PARAMETERS,
            "name",
            Kind.NAME,
            "Name",
            "e.g. a",
            "The name used in formulas; alpha is shown as α. Renaming it here renames it everywhere"),
    VALUE(Section.PARAMETERS, "value", Kind.NUMBER, "Value", "e.g. 0.5", "Its value now; its slider changes this too"),
    MIN(Section.PARAMETERS, "min", Kind.NUMBER, "Slider from", "auto", "The left end of its slider"),
    MAX(Section.PARAMETERS, "max", Kind.NUMBER, "to", "auto", "The right end of its slider"),
    ABOUT(Section.PARAMETERS, "about", Kind.WORDS, "Meaning", "optional", "Shown when the pointer rests on its slider"),

    DERIVED_NAME(
            Section.DERIVED,
            "name",
            Kind.NAME,
            "Name",
            "e.g. total",
            "The name used in other formulas. Renaming it here renames it everywhere"),
    DERIVED_FORMULA(Section.DERIVED, "formula", Kind.FORMULA, "Formula", "e.g. J + A", "What the name stands for"),

    DRIFT_SPECIES(Section.DRIFT, "name", Kind.SPECIES, "Species", "e.g. N", "The species that changes"),
    DRIFT_FORMULA(
            Section.DRIFT,
            "formula",
            Kind.FORMULA,
            "Change per unit time",
            "e.g. -0.1*N",
            "Added to the species' equation, with no noise of its own"),

    NOISE_NAME(Section.NOISE, "name", Kind.WORDS, "Name", "e.g. weather", "What fluctuates"),
    EFFECT(
            Section.NOISE,
            "effect",
            Kind.TERMS,
            "Effect on each species",
            "e.g. J: 0.2*J, A: 0.05*A",
            "How hard this one source of white noise (Itô) shakes each species. Species on one row move together"),

    INTERVENTION_NAME(Section.INTERVENTIONS, "name", Kind.WORDS, "Name", "e.g. cull", "What is done"),
    AT(Section.INTERVENTIONS, "at", Kind.FORMULA, "At time", "e.g. 10", "When it first happens"),
    EVERY(Section.INTERVENTIONS, "every", Kind.FORMULA, "then every", "just once", "The time between repeats"),
    WHEN(
            Section.INTERVENTIONS,
            "when",
            Kind.FORMULA,
            "When",
            "e.g. N > 90",
            "It happens each time this condition turns true"),
    AT_START(
            Section.INTERVENTIONS,
            "at_start",
            Kind.FLAG,
            "Also at time 0",
            "",
            "Whether it happens at time 0 if its condition is already true"),
    SET(
            Section.INTERVENTIONS,
            "set",
            Kind.TERMS,
            "Sets",
            "e.g. N = binomial(N, 0.5), h = 0.1",
            "The new value of each species or parameter that it touches. With binomial(N, 0.5), each survives by chance"),
    TIMING(
            Section.INTERVENTIONS,
            "timing",
            Kind.CHOICE,
            "Timing",
            "",
            "Whether it comes at set times, on a condition, or at random"),
    RANDOM_RATE(
            Section.INTERVENTIONS,
            "rate",
            Kind.FORMULA,
            "At random, rate",
            "e.g. 1/20",
            "How often it happens in a unit of time, on average: 1/20 for once in twenty"),
    DRAW(
            Section.INTERVENTIONS,
            "draw",
            Kind.TERMS,
            "Draws",
            "e.g. spared = beta(2, 5)",
            "Random numbers, drawn once each time for all that it sets: binomial(n, p), poisson(mean), normal(mean, sd),"
                    + " lognormal(median, sd), beta(a, b), gamma(shape, scale) or uniform(low, high)"),
    DELAY(
            Section.INTERVENTIONS,
            "delay",
            Kind.FORMULA,
            "Delay",
            "none",
            "How long it waits between being set off and acting"),
    PRIORITY(
            Section.INTERVENTIONS,
            "priority",
            Kind.FORMULA,
            "Priority",
            "in order",
            "Of those due together, the highest acts first"),
    PERSISTENT(
            Section.INTERVENTIONS,
            "persistent",
            Kind.FLAG,
            "Acts even if no longer true",
            "",
            "Whether it still acts if its condition turns false while it waits"),
    VALUES_AT_TRIGGER(
            Section.INTERVENTIONS,
            "values_at_trigger",
            Kind.OPTION,
            "Uses the counts from before it waits",
            "",
            "Otherwise the new values are worked out when it acts"),
    LOCAL_INTERVENTION(
            Section.INTERVENTIONS,
            "local",
            Kind.OPTION,
            "Local",
            "",
            "Whether it strikes each patch separately, rather than all at once"),

    LOSS_WHEN(
            Section.LOSS,
            "when",
            Kind.FORMULA,
            "Lost when",
            "any population is at 0",
            "A condition, such as J + A <= 20. With patches, a species stands for its sum"),
    HORIZON(Section.LOSS, "horizon", Kind.NUMBER, "by time", "auto", "The time by which the risk is asked for"),

    DRIVER_NAME(
            Section.ENVIRONMENT,
            "name",
            Kind.NAME,
            "Name",
            "e.g. rain",
            "The name used in formulas, as in b*exp(rain)*N. Renaming it here renames it everywhere"),
    MEAN(Section.ENVIRONMENT, "mean", Kind.FORMULA, "Mean", "0", "The level about which it wanders"),
    SD(Section.ENVIRONMENT, "sd", Kind.FORMULA, "SD", "e.g. 0.3", "Its standard deviation in the long run"),
    MEMORY(
            Section.ENVIRONMENT,
            "memory",
            Kind.FORMULA,
            "Memory",
            "e.g. 2",
            "How long a good or a bad spell lasts: its correlation time"),
    CORRELATION(
            Section.ENVIRONMENT,
            "correlation",
            Kind.TERMS,
            "Correlations",
            "e.g. frost: -0.4",
            "Its correlation with other drivers at the same moment. Give each pair once"),
    LOCAL_DRIVER(
            Section.ENVIRONMENT,
            "local",
            Kind.OPTION,
            "Local",
            "",
            "Whether each patch has its own, rather than all sharing one"),

    MATRIX(Section.MATRIX, "", Kind.WORDS, "Matrix", "", "What becomes of each stage in a year"),
    MATRIX_DRAW(
            Section.MATRIX,
            "draw",
            Kind.FORMULA,
            "Draws",
            "e.g. s = beta(8, 2)",
            "Random numbers that are drawn once each year, and shared by the entries"),
    YEAR_WEIGHT(
            Section.MATRIX,
            "weight",
            Kind.FORMULA,
            "Weight",
            "1",
            "How common this kind of year is, beside the others"),
    SURVIVAL(
            Section.MATRIX,
            "survival",
            Kind.FORMULA,
            "Survival",
            "0",
            "The chance that one of the column's stage is in the row's a year later"),
    BIRTHS(
            Section.MATRIX,
            "births",
            Kind.FORMULA,
            "Births",
            "0",
            "The young in the row's stage for each one in the column's"),
    PROJECTION(
            Section.MATRIX,
            "projection",
            Kind.FORMULA,
            "Projection",
            "0",
            "Survival and births together, from the column's stage to the row's"),

    PATCH_NAME(Section.PATCHES, "names", Kind.WORDS, "Patch", "", "Its counts are then called A_north and the like"),
    PATCH_VALUE(Section.PATCHES, "values", Kind.NUMBER, "Value", "", "A parameter's value in one patch"),
    PATCH_START(Section.PATCHES, "start", Kind.FORMULA, "Start", "", "How many there are in one patch at time 0"),
    DISPERSAL(
            Section.PATCHES,
            "dispersal",
            Kind.FORMULA,
            "Dispersal",
            "e.g. 0.05",
            "The rate at which one individual moves to each patch that is joined to its own"),

    SCENARIO_NAME(Section.SCENARIOS, "name", Kind.WORDS, "Name", "e.g. protection", "What the plan is called"),
    SCENARIO_SET(
            Section.SCENARIOS,
            "set",
            Kind.TERMS,
            "Parameters",
            "e.g. h = 0, K = 2*K",
            "The parameters that differ from the model as written"),
    SCENARIO_START(Section.SCENARIOS, "start", Kind.TERMS, "Starts", "e.g. A = 80", "The starting counts that differ"),
    WITHOUT(
            Section.SCENARIOS,
            "without",
            Kind.NAME_LIST,
            "Without",
            "e.g. harvest",
            "The events, noise terms or interventions to leave out, by name, with commas between");

    /** An {@link Kind#OPTION} that is on. */
    public static final String ON = "on";

    /** A {@link Kind#FLAG} that is off. One that is on is empty, like every other default. */
    public static final String OFF = "off";

    /** What a column holds. */
    public enum Kind {
        WORDS,
        /** A name that formulas may then use. */
        NAME,
        SPECIES,
        PARAMETER,
        NUMBER,
        FORMULA,
        CHANGE,
        /** A formula for each of several names. */
        TERMS,
        /** A switch that is on unless it is turned off. */
        FLAG,
        /** A switch that is off unless it is turned on. */
        OPTION,
        /** The {@link Column#field} of another column, which it brings into use. */
        CHOICE,
        /** The names of events, noise terms or interventions. */
        NAME_LIST
    }

    private final Section section;
    private final String field;
    private final Kind kind;
    private final String title;
    private final String example;
    private final String help;

    Column(Section section, String field, Kind kind, String title, String example, String help) {
        this.section = section;
        this.field = field;
        this.kind = kind;
        this.title = title;
        this.example = example;
        this.help = help;
    }

    /** The columns of a table. */
    public static List<Column> of(Section section) {
        return Arrays.stream(values())
                .filter(column -> column.section == section)
                .toList();
    }

    public Section section() {
        return section;
    }

    /** Its key in the model file, as {@link brink.model.Place} gives it. */
    public String field() {
        return field;
    }

    public Kind kind() {
        return kind;
    }

    public String title() {
        return title;
    }

    /** What an empty field shows. */
    public String example() {
        return example;
    }

    public String help() {
        return help;
    }

    /** What a switch holds when it is on or off. */
    public String switchText(boolean on) {
        return kind == Kind.FLAG ? (on ? "" : OFF) : (on ? ON : "");
    }

    /** What to say while it is empty, or nothing if it may stay so. */
    String whenMissing() {
        return switch (this) {
            case SPECIES_NAME, PARAMETER_NAME, DERIVED_NAME, DRIVER_NAME -> "Give it a short name to use in formulas.";
            case START, PATCH_START -> "Say how many there are at the start.";
            case CHANGE -> "Say what one event does to the counts, such as N +1, or J -> A.";
            case RATE -> "Say how often it happens in the whole population, such as b*N.";
            case VALUE, PATCH_VALUE -> "Give it a value.";
            case DERIVED_FORMULA, DRIFT_FORMULA -> "Give it a formula.";
            case DRIFT_SPECIES -> "Say which species changes.";
            case EFFECT -> "Say how hard it shakes each species, such as N: 0.1*N.";
            case SET -> "Say what the counts become, such as N = N/2.";
            case AT -> "Say when it happens.";
            case WHEN -> "Give the condition that sets it off, such as N > 90.";
            case RANDOM_RATE -> "Say how often it happens, such as 1/20 for once in twenty.";
            case SD -> "Say how far it wanders: its standard deviation.";
            case MEMORY -> "Say how long a good or a bad spell lasts.";
            case PATCH_NAME, SCENARIO_NAME -> "Give it a name.";
            case DISPERSAL -> "Say how often one individual moves.";
            default -> "";
        };
    }

    /** What to say when its terms cannot be read. */
    String howToWrite() {
        return switch (this) {
            case DRAW -> "Name each draw, as in spared = beta(2, 5).";
            case CORRELATION -> "Name the other driver first, as in frost: -0.4.";
            case SCENARIO_SET -> "Name the parameter first, as in h = 0.";
            case SCENARIO_START -> "Name the species first, as in A = 80.";
            default -> "Name the species first. " + whenMissing();
        };
    }

    /** The tables whose names it may speak of, likeliest first; none if it makes up its own. */
    List<Section> subjects() {
        return switch (this) {
            case DRAW -> List.of();
            case CORRELATION -> List.of(Section.ENVIRONMENT);
            case SYSTEM_SIZE, SCENARIO_SET -> List.of(Section.PARAMETERS);
            case SET, EFFECT, DRIFT_SPECIES -> List.of(Section.SPECIES, Section.PARAMETERS);
            default -> List.of(Section.SPECIES);
        };
    }

    /** Whether its formulas may use parameters only. */
    boolean isConstant() {
        return switch (this) {
            case START, AT, EVERY, MEAN, SD, MEMORY, PATCH_START, SCENARIO_SET, SCENARIO_START -> true;
            default -> false;
        };
    }
}
