package brink.model.expr;

import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/**
 * Writes expressions as straight-line Java, computing each distinct part once. Only numbers and indices reach the
 * source, never a user's text.
 */
public final class JavaSource {
    private final StringBuilder statements = new StringBuilder();
    private final Map<String, String> locals = new LinkedHashMap<>();
    private final String prefix;
    private final Function<Variable, String> operands;

    /**
     * Starts a block of statements.
     *
     * @param prefix begins the name of each local variable
     * @param operands the Java operand for a variable, made from its kind and index and never from its name
     */
    public JavaSource(String prefix, Function<Variable, String> operands) {
        this.prefix = prefix;
        this.operands = operands;
    }

    /** Compiles the body of a class that implements a public interface, and makes an instance. */
    public static <T> T instantiate(Class<T> type, String classBody) {
        ClassBodyEvaluator compiler = new ClassBodyEvaluator();
        compiler.setParentClassLoader(type.getClassLoader());
        compiler.setImplementedInterfaces(new Class<?>[] {type});
        try {
            compiler.cook(classBody);
            return type.cast(compiler.getClazz().getConstructor().newInstance());
        } catch (CompileException | ReflectiveOperationException e) {
            throw new IllegalStateException("Generated code did not compile", e);
        }
    }

    /** Adds the statements that compute an expression, and returns the operand that then holds its value. */
    public String value(Expr expression) {
        if (expression instanceof Variable variable) {
            return operands.apply(variable);
        }
        if (expression instanceof Unary unary) {
            String x = value(unary.argument());
            return local(
                    switch (unary.function()) {
                        case NEGATE -> "-" + x;
                        case NOT -> flag(x + " == 0");
                        default -> "Math." + unary.function().symbol() + "(" + x + ")";
                    });
        }
        if (expression instanceof Binary binary) {
            return local(operation(binary.operator(), value(binary.left()), value(binary.right())));
        }
        if (expression instanceof Choice choice) {
            return local(value(choice.condition()) + " != 0 ? " + value(choice.whenTrue()) + " : "
                    + value(choice.whenFalse()));
        }
        double number = ((Constant) expression).value();
        return Double.isFinite(number) && Math.abs(number) >= Double.MIN_NORMAL
                ? "(" + number + ")"
                : "Double.longBitsToDouble(" + Double.doubleToLongBits(number) + "L)";
    }

    /** The statements so far. */
    public String statements() {
        return statements.toString();
    }

    /** Gives the name and the formula of each statement, from a given one on. */
    public void forEachFrom(int first, BiConsumer<String, String> action) {
        locals.entrySet().stream().skip(first).forEach(local -> action.accept(local.getValue(), local.getKey()));
    }

    /** How many statements there are. Each takes about ten bytes of bytecode. */
    public int size() {
        return locals.size();
    }

    private static String operation(Operator operator, String a, String b) {
        return switch (operator) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE -> a + " " + operator.symbol() + " " + b;
            case POWER -> Operator.class.getName() + ".power(" + a + ", " + b + ")";
            case MIN, MAX -> "Math." + operator.symbol() + "(" + a + ", " + b + ")";
            case AND -> flag(a + " != 0 && " + b + " != 0");
            case OR -> flag(a + " != 0 || " + b + " != 0");
            default -> flag(a + " " + operator.symbol() + " " + b);
        };
    }

    private static String flag(String condition) {
        return condition + " ? 1.0 : 0.0";
    }

    private String local(String formula) {
        String name = locals.get(formula);
        if (name == null) {
            name = prefix + locals.size();
            locals.put(formula, name);
            statements.append("double " + name + " = " + formula + ";\n");
        }
        return name;
    }
}
