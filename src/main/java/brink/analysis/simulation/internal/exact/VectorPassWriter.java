package brink.analysis.simulation.internal.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Writes straight-line arithmetic as a {@link VectorLoop}: a series of short loops over columns. HotSpot uses vector
 * instructions only in a loop whose body is small, so values are handed from one loop to the next in spare columns.
 */
final class VectorPassWriter {
    /** The JVM's flag of that name, which the launcher raises and repeats as a property. */
    private static final int LOOP_UNROLL_LIMIT = Integer.getInteger("brink.loopUnrollLimit", 60);
    /** The largest body that is sure to be vectorised, counting one for each operation. */
    private static final int MAX_COST = LOOP_UNROLL_LIMIT * 2 / 5;

    private static final int ACCESS_COST = 3;
    private static final Pattern WORD = Pattern.compile("\\b[a-z]\\w*");

    private final Map<String, String> constants = new LinkedHashMap<>();
    private final Map<String, Integer> columns = new HashMap<>();
    private final Set<String> outputs = new LinkedHashSet<>();
    private final List<Statement> statements = new ArrayList<>();
    private final Set<String> varying = new LinkedHashSet<>();
    private int freeColumn;

    private record Statement(String name, String formula, List<String> operands) {}

    VectorPassWriter(int firstFreeColumn) {
        freeColumn = firstFreeColumn;
    }

    /** Names the entries of a column, and returns the name. */
    String read(String name, int column) {
        columns.put(name, column);
        varying.add(name);
        return name;
    }

    /** Names the result of one operation. It may use {@code p} and {@code thresholds}. */
    void define(String name, String formula) {
        Statement statement = statement(name, formula);
        if (statement.operands.isEmpty()) {
            constants.put(name, formula);
        } else {
            statements.add(statement);
            varying.add(name);
        }
    }

    /** The same under a new name, which is returned. */
    String let(String formula) {
        String name = "w" + (statements.size() + constants.size());
        define(name, formula);
        return name;
    }

    /** Sends the result of one operation to a column, and returns its name. */
    String write(int column, String formula) {
        String name = "out" + column;
        statements.add(statement(name, formula));
        outputs.add(name);
        return read(name, column);
    }

    /** How many operations there are for each lane. */
    int size() {
        return statements.size();
    }

    /** The body of the class. */
    String source() {
        StringBuilder methods = new StringBuilder();
        StringBuilder calls = new StringBuilder();
        for (int from = 0, to; from < statements.size(); from = to) {
            to = from + 1;
            for (int end = to; end <= Math.min(statements.size(), from + MAX_COST); end++) {
                to = cost(from, end) <= MAX_COST ? end : to;
            }
            calls.append("pass" + from + "(lanes, c, p, thresholds);\n");
            methods.append(pass(from, to));
        }
        return """
                public int columns() { return %d; }
                public void step(int lanes, double[][] c, double[] p, double[] thresholds) {
                %s}
                %s""".formatted(freeColumn, calls, methods);
    }

    private String pass(int from, int to) {
        StringBuilder before = new StringBuilder();
        StringBuilder body = new StringBuilder();
        Set<String> declared = new LinkedHashSet<>();
        for (String name : loads(from, to)) {
            before.append("double[] " + name + "s = c[" + columns.get(name) + "];\n");
            body.append("double " + name + " = " + name + "s[i];\n");
        }
        for (Statement statement : statements.subList(from, to)) {
            declareConstants(statement.formula, declared, before);
            body.append("double " + statement.name + " = " + statement.formula + ";\n");
        }
        for (String name : stores(from, to)) {
            before.append(
                    "double[] " + name + "s = c[" + columns.computeIfAbsent(name, unused -> freeColumn++) + "];\n");
            body.append(name + "s[i] = " + name + ";\n");
        }
        return """
                static void pass%d(int lanes, double[][] c, double[] p, double[] thresholds) {
                %sfor (int i = 0; i < lanes; i++) {
                %s}
                }
                """.formatted(from, before, body);
    }

    private void declareConstants(String formula, Set<String> declared, StringBuilder source) {
        for (String name : words(formula)) {
            String definition = constants.get(name);
            if (definition != null && declared.add(name)) {
                declareConstants(definition, declared, source);
                source.append("double " + name + " = " + definition + ";\n");
            }
        }
    }

    private int cost(int from, int to) {
        return to
                - from
                + ACCESS_COST * (loads(from, to).size() + stores(from, to).size());
    }

    private Set<String> loads(int from, int to) {
        Set<String> needed = operands(from, to);
        statements.subList(from, to).forEach(statement -> needed.remove(statement.name));
        return needed;
    }

    private List<String> stores(int from, int to) {
        Set<String> later = operands(to, statements.size());
        return statements.subList(from, to).stream()
                .map(Statement::name)
                .filter(name -> later.contains(name) || outputs.contains(name))
                .toList();
    }

    private Set<String> operands(int from, int to) {
        Set<String> operands = new LinkedHashSet<>();
        statements.subList(from, to).forEach(statement -> operands.addAll(statement.operands));
        return operands;
    }

    private Statement statement(String name, String formula) {
        return new Statement(
                name, formula, words(formula).stream().filter(varying::contains).toList());
    }

    private static List<String> words(String formula) {
        return WORD.matcher(formula).results().map(MatchResult::group).toList();
    }
}
