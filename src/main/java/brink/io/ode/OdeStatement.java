package brink.io.ode;

import brink.io.toml.SourceException;

/** A logical line of the file, or a part of one, with where it starts. */
record OdeStatement(String text, int line, int column) {
    OdeStatement part(int from, int to) {
        String part = text.substring(from, to);
        return new OdeStatement(
                part.strip(), line, column + to - part.stripLeading().length());
    }

    OdeStatement from(int offset) {
        return part(offset, text.length());
    }

    SourceException error(String reason) {
        return new SourceException(line, column, reason, null);
    }

    /** The subject is plural, as in "Lookup tables". */
    SourceException unsupported(String subject) {
        return error(subject + " are not supported.");
    }
}
