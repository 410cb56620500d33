package brink.io.sbml;

import static brink.model.expr.Algebra.ONE;

import brink.base.InputException;
import brink.io.foreign.Formulas;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Unary;
import brink.model.expr.MathFunction;
import brink.model.expr.Parser;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the random draws of SBML's Distributions package as Brink's own. */
final class DistribCalls {
    static final String NAMESPACE = "http://www.sbml.org/sbml/level3/version1/distrib/version1";
    static final String SYMBOLS = SbmlVocabulary.SYMBOLS + "distrib/";
    /** JSBML does not know the package, so a draw reaches it as a call of a function whose name begins so. */
    static final String PREFIX = "__distrib_";

    private static final Map<String, Integer> ARGUMENTS = Map.of(
            "normal",
            2,
            "uniform",
            2,
            "binomial",
            2,
            "gamma",
            2,
            "lognormal",
            2,
            "poisson",
            1,
            "exponential",
            1,
            "bernoulli",
            1,
            "chisquare",
            1);

    private DistribCalls() {}

    /** The draw as a leaf whose name is the text of the call, which is all that printing a formula needs. */
    static Expr read(String name, List<Expr> arguments) {
        Integer wanted = ARGUMENTS.get(name);
        if (wanted == null) {
            throw SbmlVocabulary.unsupported("Draws from the " + name + " distribution");
        }
        if (arguments.size() != wanted) {
            throw new InputException("\"" + name + "\" takes " + wanted + " argument" + (wanted == 1 ? "" : "s")
                    + ", not " + arguments.size() + ". Truncated distributions are not supported.");
        }
        Expr first = arguments.get(0);
        Expr two = Algebra.number(2);
        return switch (name) {
            case "lognormal" ->
                call(
                        name,
                        List.of(
                                first instanceof Unary log && log.function() == MathFunction.LOG
                                        ? log.argument()
                                        : new Unary(MathFunction.EXP, first),
                                arguments.get(1)));
            case "exponential" -> call("gamma", List.of(ONE, Algebra.divide(ONE, first)));
            case "bernoulli" -> call("binomial", List.of(ONE, first));
            case "chisquare" -> call("gamma", List.of(Algebra.divide(first, two), two));
            default -> call(name, arguments);
        };
    }

    /** Whether a formula that is being read holds a draw. */
    static boolean isRandom(Expr formula) {
        return Formulas.bounded(formula).uses(variable -> variable.name().endsWith(")"));
    }

    private static Expr call(String name, List<Expr> arguments) {
        String text = arguments.stream().map(Formulas::print).collect(Collectors.joining(", ", name + "(", ")"));
        if (text.length() > Parser.MAX_LENGTH) {
            throw Formulas.tooLarge();
        }
        return Formulas.name(text);
    }
}
