package brink.io.ode;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The statements of a file, sorted by what they declare, with their formulas still text. Names ignore case. */
final class OdeDeclarations {
    private static final String NAME = "([\\p{L}_][\\p{L}0-9_]*+)";
    private static final Pattern EQUATION = Pattern.compile("(?i)(?:" + NAME + " *'|d" + NAME + " */ *dt) *=");
    private static final Pattern WITH_ARGUMENTS = Pattern.compile(NAME + " *\\(([^()=]*+)\\) *=");
    private static final Pattern FIXED = Pattern.compile("(?:! *)?" + NAME + " *=");
    private static final Pattern KEYWORD = Pattern.compile("([A-Za-z]++)(?: ++|$)");
    private static final Pattern LISTED = Pattern.compile("[ ,]*+" + NAME + "(?:\\(0\\))?(?: *= *([^ ,]++))?[ ,]*+");
    private static final Pattern FLAG = Pattern.compile("([-+]?[01]) ++(\\{[^{}]*+}|[^{}]++) *\\{([^{}]*+)}");

    enum Kind {
        PARAMETER,
        VARIABLE,
        FIXED,
        FUNCTION,
        WIENER
    }

    /** A name as first spelt, with its value or formula. */
    record Declared(Kind kind, String name, List<String> arguments, OdeStatement formula) {}

    /** A {@code global} statement: assignments, made in order when a formula crosses zero. */
    record Flag(boolean upwards, OdeStatement condition, List<Declared> assignments) {}

    final Map<String, Declared> names = new LinkedHashMap<>();
    final Map<String, Declared> starts = new LinkedHashMap<>();
    /** The fixed quantities written with a leading "!". */
    final Set<String> derivedParameters = new HashSet<>();

    final List<Declared> auxiliaries = new ArrayList<>();
    final List<Flag> flags = new ArrayList<>();
    final Map<String, OdeStatement> options = new LinkedHashMap<>();
    final List<String> notes = new ArrayList<>();

    OdeDeclarations(List<OdeStatement> statements) {
        statements.forEach(this::read);
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    List<Declared> all(Kind kind) {
        return names.values().stream().filter(each -> each.kind == kind).toList();
    }

    private void read(OdeStatement line) {
        Matcher m = EQUATION.matcher(line.text());
        if (line.text().startsWith("@")) {
            options(line.from(1));
        } else if (m.lookingAt()) {
            declare(new Declared(Kind.VARIABLE, m.group(m.group(1) == null ? 2 : 1), List.of(), line.from(m.end())));
        } else if (m.usePattern(WITH_ARGUMENTS).lookingAt()) {
            withArguments(m.group(1), key(m.group(2)).replace(" ", ""), line.from(m.end()));
        } else if (m.usePattern(FIXED).lookingAt()) {
            declare(new Declared(Kind.FIXED, m.group(1), List.of(), line.from(m.end())));
            if (line.text().startsWith("!")) {
                derivedParameters.add(m.group(1));
            }
        } else if (line.text().matches("0 *=.*")) {
            throw line.unsupported("Algebraic equations (0=…)");
        } else if (m.usePattern(KEYWORD).lookingAt()) {
            directive(key(m.group(1)), line, line.from(m.end()));
        } else {
            throw unknown(line);
        }
    }

    private void withArguments(String name, String arguments, OdeStatement formula) {
        if (arguments.equals("0")) {
            starts.put(key(name), new Declared(Kind.VARIABLE, name, List.of(), formula));
        } else if (arguments.equals("t+1")) {
            throw formula.unsupported("Difference equations (" + name + "(t+1)=…)");
        } else {
            declare(new Declared(Kind.FUNCTION, name, List.of(arguments.split(",", -1)), formula));
        }
    }

    /** XPPAUT goes by the first letter or two of a keyword. */
    private void directive(String word, OdeStatement line, OdeStatement rest) {
        switch (word.substring(0, word.matches("[smo].+") ? 2 : 1)) {
            case "p", "n" -> listed(Kind.PARAMETER, rest).forEach(this::declare);
            case "w" -> listed(Kind.WIENER, rest).forEach(this::declare);
            case "i" -> listed(Kind.VARIABLE, rest).forEach(start -> starts.put(key(start.name), start));
            case "a" -> auxiliaries.add(assignment(rest));
            case "g" -> flag(rest);
            case "b" ->
                notes.add("Boundary conditions (bdry) serve XPPAUT's boundary-value solver, and were left out.");
            case "se" -> notes.add("Named sets of values (set) were left out.");
            case "on" -> notes.add("The choice of output columns (only) was left out.");
            case "t" -> throw line.unsupported("Lookup tables (table)");
            case "ma" -> throw line.unsupported("Markov variables (markov)");
            case "v" -> throw line.unsupported("Integral equations (volterra)");
            case "so" -> throw line.unsupported("Algebraic equations (solve)");
            case "sp" -> throw line.unsupported("Network sums (special)");
            case "e" -> throw line.unsupported("Compiled libraries (export)");
            case "op" -> throw line.unsupported("Files of options (options)");
            default -> throw unknown(line);
        }
    }

    private void options(OdeStatement list) {
        Matcher option = Pattern.compile("(\\w++) *= *([^ ,]++)").matcher(list.text());
        while (option.find()) {
            options.put(key(option.group(1)), list.part(option.start(2), option.end(2)));
        }
    }

    private void flag(OdeStatement rest) {
        Matcher m = FLAG.matcher(rest.text());
        if (!m.matches()) {
            throw rest.error("Write it as: global 1 condition {name=formula; …}.");
        }
        if (Integer.parseInt(m.group(1)) == 0) {
            throw rest.unsupported("Flags of sign 0 (global 0)");
        }
        int brace = m.group(2).startsWith("{") ? 1 : 0;
        List<Declared> assignments = new ArrayList<>();
        int from = m.start(3);
        for (String text : m.group(3).split(";", -1)) {
            if (!text.isBlank()) {
                assignments.add(assignment(rest.part(from, from + text.length())));
            }
            from += text.length() + 1;
        }
        flags.add(new Flag(!m.group(1).startsWith("-"), rest.part(m.start(2) + brace, m.end(2) - brace), assignments));
    }

    private static Declared assignment(OdeStatement text) {
        int equals = text.text().indexOf('=');
        if (equals <= 0) {
            throw text.error("Write it as name=formula.");
        }
        return new Declared(Kind.FIXED, text.part(0, equals).text(), List.of(), text.from(equals + 1));
    }

    /** Pairs such as "a=1, b=2". A name on its own has the value 0. */
    private static List<Declared> listed(Kind kind, OdeStatement list) {
        List<Declared> found = new ArrayList<>();
        Matcher m = LISTED.matcher(list.text());
        for (int at = 0; at < list.text().length(); at = m.end()) {
            if (!m.region(at, list.text().length()).lookingAt()) {
                throw list.from(at).error("Expected name=value here. Decimals take a point.");
            }
            OdeStatement value = m.group(2) == null
                    ? new OdeStatement("0", list.line(), list.column() + at)
                    : list.part(m.start(2), m.end(2));
            found.add(new Declared(kind, m.group(1), List.of(), value));
        }
        return found;
    }

    private void declare(Declared declared) {
        Declared earlier = names.putIfAbsent(key(declared.name), declared);
        if (earlier != null) {
            throw declared.formula.error("\"" + declared.name + "\" is already defined on line "
                    + earlier.formula.line() + "; XPPAUT's names ignore case.");
        }
    }

    private static RuntimeException unknown(OdeStatement line) {
        return line.error("This is not a statement of XPPAUT, such as x'=formula, par a=1 or init x=1.");
    }
}
