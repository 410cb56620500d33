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
    AT(Section.INTERVENTIONS, "at", Kind.FORMULA, "At time", "", "When it first happens. Give this or a condition"),
    EVERY(Section.INTERVENTIONS, "every", Kind.FORMULA, "Every", "", "The time between repeats; empty for just once"),
    WHEN(
            Section.INTERVENTIONS,
            "when",
            Kind.FORMULA,
            "Or when",
            "e.g. N > 90",
            "It happens each time this condition turns true"),
    AT_START(
            Section.INTERVENTIONS,
            "at_start",
            Kind.FLAG,
            "At 0",
            "",
            "Whether it happens at time 0 if its condition is already true"),
    SET(
            Section.INTERVENTIONS,
            "set",
            Kind.TERMS,
            "New counts",
            "e.g. N = N/2",
            "The new count of each species that it touches, as in J = 0, A = A/2");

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
        /** A formula for each of several species. */
        TERMS,
        FLAG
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

    /** The columns of a table, from left to right. */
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

    /** What to say while it is empty, or nothing if it may stay so. */
    String whenMissing() {
        return switch (this) {
            case SPECIES_NAME, PARAMETER_NAME, DERIVED_NAME -> "Give it a short name to use in formulas.";
            case START -> "Say how many there are at the start.";
            case CHANGE -> "Say what one event does to the counts, such as N +1, or J -> A.";
            case RATE -> "Say how often it happens in the whole population, such as b*N.";
            case VALUE -> "Give it a value.";
            case DERIVED_FORMULA, DRIFT_FORMULA -> "Give it a formula.";
            case DRIFT_SPECIES -> "Say which species changes.";
            case EFFECT -> "Say how hard it shakes each species, such as N: 0.1*N.";
            case SET -> "Say what the counts become, such as N = N/2.";
            default -> "";
        };
    }
}
