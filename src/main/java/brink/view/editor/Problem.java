package brink.view.editor;

import brink.model.Place.Section;
import java.util.List;

/** Something to tell the user about what they have typed. */
public sealed interface Problem {
    /** How much it matters, gravest first. */
    enum Severity {
        MISTAKE,
        /** Nothing is wrong, but something is still to be typed. */
        MISSING,
        /** The model stands, though it is unlikely to be what was meant. */
        CAUTION
    }

    String message();

    Severity severity();

    /** Whether it keeps what is typed from becoming the model. */
    default boolean blocks() {
        return severity() != Severity.CAUTION;
    }

    /**
     * A problem in the tables.
     *
     * @param unknown the names that it uses and nothing defines
     * @param couldBe the tables that those names could be added to, likeliest first
     */
    record InCell(Cell cell, Severity severity, String message, List<String> unknown, List<Section> couldBe)
            implements Problem {
        static InCell of(Cell cell, Severity severity, String message) {
            return new InCell(cell, severity, message, List.of(), List.of());
        }
    }

    /** A mistake in the text of the file, at a line and column counted from 1. */
    record InText(int line, int column, String message) implements Problem {
        @Override
        public Severity severity() {
            return Severity.MISTAKE;
        }
    }
}
