package brink.io.ode;

import brink.base.Suggestions;
import brink.io.foreign.Formulas;
import brink.io.ode.OdeDeclarations.Declared;
import brink.io.ode.OdeDeclarations.Kind;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the names of a file mean. Functions are written out, and so are fixed quantities that carry noise. */
final class OdeScope {
    private static final int MAX_CALL_DEPTH = 12;
    private static final int MAX_CHARACTERS = 3_000_000;

    private final OdeDeclarations file;
    private final Expr time;
    private final List<Declared> processes;
    private final Map<String, Expr> fixed = new HashMap<>();
    private final List<String> expanding = new ArrayList<>();
    private long characters;

    /** Brink's time starts at 0, and the file's at {@code start}. */
    OdeScope(OdeDeclarations file, double start) {
        this.file = file;
        processes = file.all(Kind.WIENER);
        time = Algebra.add(Variable.TIME, Algebra.number(start));
    }

    /** A Wiener process, marked by a kind that no other name has here. */
    Variable wiener(Declared process) {
        return new Variable(Variable.Kind.STATE, processes.indexOf(process), process.name());
    }

    static boolean isNoisy(Expr expression) {
        return expression.usesKind(Variable.Kind.STATE);
    }

    Expr read(OdeStatement formula) {
        return read(formula, Map.of());
    }

    /** Reads a formula with some names, in lower case, standing for other things in it and the functions it calls. */
    Expr read(OdeStatement formula, Map<String, Expr> bound) {
        return read(formula, bound, bound);
    }

    /** The formula of a fixed quantity. */
    Expr formula(Declared quantity) {
        Expr known = fixed.get(quantity.name());
        if (known == null) {
            known = expand(quantity, Map.of(), Map.of());
            fixed.put(quantity.name(), known);
        }
        return known;
    }

    private Expr read(OdeStatement formula, Map<String, Expr> bound, Map<String, Expr> inherited) {
        characters += formula.text().length() + 1;
        if (characters > MAX_CHARACTERS) {
            throw formula.error(Formulas.tooLarge().getMessage());
        }
        return OdeFormula.parse(formula, new OdeFormula.Meanings() {
            @Override
            public Expr of(OdeStatement name) {
                Expr meaning = bound.get(OdeDeclarations.key(name.text()));
                return meaning != null ? meaning : global(name);
            }

            @Override
            public Expr call(OdeStatement name, List<Expr> arguments) {
                Declared function = file.names.get(OdeDeclarations.key(name.text()));
                if (function == null || function.kind() != Kind.FUNCTION) {
                    return OdeBuiltins.call(name, arguments);
                }
                OdeBuiltins.requireCount(name, arguments, function.arguments().size());
                Map<String, Expr> inner = new HashMap<>(inherited);
                for (int i = 0; i < arguments.size(); i++) {
                    inner.put(function.arguments().get(i), arguments.get(i));
                }
                return expand(function, inner, inherited);
            }
        });
    }

    private Expr global(OdeStatement name) {
        String key = OdeDeclarations.key(name.text());
        Declared declared = file.names.get(key);
        if (key.equals("t")) {
            return time;
        }
        if (declared == null && key.equals("pi")) {
            return Algebra.number(Math.PI);
        }
        if (declared == null) {
            throw name.error("\"" + name.text() + "\" is not defined." + Suggestions.hint(key, file.names.keySet()));
        }
        return switch (declared.kind()) {
            case PARAMETER, VARIABLE -> Formulas.name(declared.name());
            case WIENER -> wiener(declared);
            case FIXED -> isNoisy(formula(declared)) ? formula(declared) : Formulas.name(declared.name());
            case FUNCTION ->
                throw declared.arguments().equals(List.of("t"))
                        ? name.unsupported("Integral equations (" + declared.name() + "(t)=…)")
                        : name.error("\"" + name.text() + "\" is a function, and needs its arguments.");
        };
    }

    private Expr expand(Declared declared, Map<String, Expr> bound, Map<String, Expr> inherited) {
        if (expanding.contains(declared.name())) {
            throw declared.formula().error("\"" + declared.name() + "\" depends on itself.");
        }
        if (expanding.size() == MAX_CALL_DEPTH) {
            throw declared.formula().error("Definitions are nested more than " + MAX_CALL_DEPTH + " deep.");
        }
        expanding.add(declared.name());
        try {
            return read(declared.formula(), bound, inherited);
        } finally {
            expanding.remove(expanding.size() - 1);
        }
    }
}
