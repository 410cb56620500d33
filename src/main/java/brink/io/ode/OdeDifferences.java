package brink.io.ode;

import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.io.ode.OdeDeclarations.Declared;
import brink.io.ode.OdeDeclarations.Kind;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.MathFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Notes for the places where Brink does what a file says, and XPPAUT 6.11 does something else. */
final class OdeDifferences {
    private static final Pattern LEADING_NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final OdeDeclarations file;
    private final OdeScope scope;
    private final Model model;
    private final List<String> notes = new ArrayList<>();

    private OdeDifferences(OdeDeclarations file, OdeScope scope, Model model) {
        this.file = file;
        this.scope = scope;
        this.model = model;
    }

    static List<String> notes(OdeDeclarations file, OdeScope scope, Model model) {
        OdeDifferences found = new OdeDifferences(file, scope, model);
        file.all(Kind.PARAMETER).forEach(parameter -> found.value(parameter.name(), parameter.formula()));
        file.starts.values().forEach(start -> found.value("the start of " + start.name(), start.formula()));
        OdeStatement startTime = file.options.get("t0");
        if (startTime != null) {
            found.value("t0", startTime);
        }
        found.fixedQuantities();
        found.noise();
        file.flags.forEach(found::flag);
        return found.notes;
    }

    /** Where it expects a number, XPPAUT reads the leading digits and ignores the rest. */
    private void value(String what, OdeStatement text) {
        Matcher number = LEADING_NUMBER.matcher(text.text());
        if (!number.matches()) {
            String read = number.lookingAt() ? Numbers.exact(Double.parseDouble(number.group())) : "0";
            add(
                    text,
                    "Brink works out " + text.text() + " for " + what + ", but XPPAUT itself reads it as " + read
                            + ".");
        }
    }

    private void fixedQuantities() {
        List<Declared> fixed = file.all(Kind.FIXED);
        Set<String> later = fixed.stream()
                .filter(quantity -> !file.derivedParameters.contains(quantity.name()))
                .map(Declared::name)
                .collect(Collectors.toSet());
        Set<String> variables =
                file.all(Kind.VARIABLE).stream().map(Declared::name).collect(Collectors.toSet());
        for (Declared quantity : fixed) {
            Expr formula = scope.formula(quantity);
            later.remove(quantity.name());
            if (!file.derivedParameters.contains(quantity.name())) {
                if (formula.uses(variable -> later.contains(variable.name()))) {
                    add(
                            quantity.formula(),
                            quantity.name() + " uses a quantity that is defined further down. Brink"
                                    + " takes its present value, and XPPAUT the last one that it worked out.");
                }
            } else if (!OdeScope.isNoisy(formula)
                    && model.parse(quantity.name())
                            .uses(variable -> variable.equals(Variable.TIME) || variables.contains(variable.name()))) {
                add(
                        quantity.formula(),
                        "!" + quantity.name() + " follows the time and the variables in Brink, but"
                                + " XPPAUT works it out only when a parameter changes.");
            }
        }
    }

    /** XPPAUT holds the noise still within a step, which makes every method but Euler's converge to Stratonovich's. */
    private void noise() {
        boolean euler = file.options.entrySet().stream()
                .anyMatch(option -> option.getKey().startsWith("meth")
                        && OdeDeclarations.key(option.getValue().text()).startsWith("e"));
        List<Expr> effects =
                model.equations().effects().stream().flatMap(List::stream).toList();
        if (!euler
                && effects.stream()
                        .anyMatch(effect -> effect.uses(variable ->
                                variable.kind() == Variable.Kind.STATE && variable.index() < model.speciesCount()))) {
            notes.add("The noise depends on the variables, and Brink reads it as Itô noise. XPPAUT does so only with"
                    + " @ meth=euler; its other methods give Stratonovich's reading, whose mean differs.");
        }
    }

    private void flag(OdeDeclarations.Flag flag) {
        if (flag.upwards() && jumps(scope.read(flag.condition()))) {
            add(
                    flag.condition(),
                    "The flag acts as soon as its condition rises to zero. XPPAUT lets it pass if the"
                            + " condition stops at exactly zero.");
        }
    }

    private static boolean jumps(Expr node) {
        return node instanceof Expr.Choice
                || (node instanceof Expr.Binary binary && binary.operator().isComparison())
                || (node instanceof Expr.Unary unary && unary.function() == MathFunction.FLOOR)
                || Formulas.parts(node).stream().anyMatch(OdeDifferences::jumps);
    }

    private void add(OdeStatement place, String note) {
        notes.add("Line " + place.line() + ": " + note);
    }
}
