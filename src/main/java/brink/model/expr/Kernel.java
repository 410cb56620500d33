package brink.model.expr;

import brink.base.Parallel;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a list of expressions together; thread-safe. It interprets them at first and compiles them to bytecode
 * once they prove busy, so that a short command never pays for starting the compiler. Both give the same bits.
 */
public final class Kernel {
    private static final int VALUES_BEFORE_COMPILING = 60_000;
    /** HotSpot leaves methods of more than 8000 bytes to its interpreter. */
    private static final int STATEMENTS_PER_METHOD = 300;
    /** A method holds at most 64 KB of bytecode, and a class a limited pool of constants. */
    private static final int MAX_STATEMENTS_PER_METHOD = 2500;

    private static final int MAX_STATEMENTS = 50_000;
    private static final String SIGNATURE = "(double[] x, double[] p, double t, double[] out)";

    /** What generated code implements. */
    public interface Body {
        void evaluate(double[] state, double[] parameters, double time, double[] out);
    }

    private final List<Expr> expressions;
    private final AtomicBoolean compiling = new AtomicBoolean();
    private volatile @Nullable Body body;
    // Racy on purpose: a lost count only delays compiling.
    private int interpreted;

    public Kernel(List<Expr> expressions) {
        this.expressions = List.copyOf(expressions);
    }

    public int size() {
        return expressions.size();
    }

    /** Writes the value of each expression to {@code out}. */
    public void evaluate(double[] state, double[] parameters, double time, double[] out) {
        Body ready = body;
        if (ready != null) {
            ready.evaluate(state, parameters, time, out);
            return;
        }
        interpreted += expressions.size();
        if (interpreted > VALUES_BEFORE_COMPILING && !compiling.get() && !compiling.getAndSet(true)) {
            // In the background, since whoever waited for the compiler could not be cancelled.
            Parallel.backgroundThread(this::compiled).start();
        }
        interpret(state, parameters, time, out);
    }

    /** Compiles now, for a caller that knows it will be busy. */
    public synchronized Body compiled() {
        Body ready = body;
        if (ready == null) {
            ready = compile();
            body = ready;
        }
        return ready;
    }

    private void interpret(double[] state, double[] parameters, double time, double[] out) {
        for (int i = 0; i < expressions.size(); i++) {
            out[i] = expressions.get(i).evaluate(state, parameters, time);
        }
    }

    private Body compile() {
        StringBuilder methods = new StringBuilder();
        StringBuilder calls = new StringBuilder();
        int statements = 0;
        for (int next = 0; next < expressions.size(); ) {
            int first = next;
            JavaSource source = new JavaSource("v", Kernel::operand);
            StringBuilder stores = new StringBuilder();
            while (next < expressions.size() && source.size() + next - first < STATEMENTS_PER_METHOD) {
                stores.append("out[" + next + "] = " + source.value(expressions.get(next)) + ";\n");
                next++;
            }
            statements += source.size() + next - first;
            if (source.size() > MAX_STATEMENTS_PER_METHOD || statements > MAX_STATEMENTS) {
                return this::interpret;
            }
            methods.append("static void part" + first + SIGNATURE + " {\n" + source.statements() + stores + "}\n");
            calls.append("part" + first + "(x, p, t, out);\n");
        }
        return JavaSource.instantiate(Body.class, methods + "public void evaluate" + SIGNATURE + " {\n" + calls + "}");
    }

    private static String operand(Expr.Variable variable) {
        return switch (variable.kind()) {
            case STATE -> "x[" + variable.index() + "]";
            case PARAMETER -> "p[" + variable.index() + "]";
            case TIME -> "t";
        };
    }
}
