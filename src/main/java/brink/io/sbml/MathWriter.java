package brink.io.sbml;

import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.model.draw.RandomDraws;
import brink.model.draw.RandomDraws.Draw;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** Writes expressions as MathML, which unlike Brink keeps truth values and numbers apart. */
record MathWriter(XmlBuilder xml, RandomDraws draws) {
    MathWriter(XmlBuilder xml) {
        this(xml, RandomDraws.NONE);
    }

    void number(Expr expression) {
        xml.open("math", "xmlns", SbmlVocabulary.MATHML);
        write(expression, false);
        xml.close();
    }

    void condition(Expr expression) {
        xml.open("math", "xmlns", SbmlVocabulary.MATHML);
        write(expression, true);
        xml.close();
    }

    private void write(Expr node, boolean asTruth) {
        boolean logical = (node instanceof Unary unary && unary.function() == MathFunction.NOT)
                || (node instanceof Binary b && (b.operator() == Operator.AND || b.operator() == Operator.OR));
        boolean truth =
                logical || (node instanceof Binary binary && binary.operator().isComparison());
        if (truth != asTruth) {
            write(
                    truth
                            ? new Choice(node, Algebra.ONE, Algebra.ZERO)
                            : new Binary(Operator.NOT_EQUAL, node, Algebra.ZERO),
                    asTruth);
        } else if (node instanceof Constant constant) {
            constant(constant.value());
        } else if (node.equals(Variable.TIME)) {
            xml.text("csymbol", "t", "encoding", "text", "definitionURL", SbmlVocabulary.SYMBOLS + "time");
        } else if (node instanceof Variable variable) {
            Draw draw = draws.drawOf(variable);
            if (draw == null) {
                xml.text("ci", variable.name());
            } else {
                draw(draw);
            }
        } else if (node instanceof Choice choice) {
            xml.open("piecewise").open("piece");
            write(choice.whenTrue(), false);
            write(choice.condition(), true);
            xml.close().open("otherwise");
            write(choice.whenFalse(), false);
            xml.close().close();
        } else {
            xml.open("apply")
                    .empty(node instanceof Binary binary ? tag(binary.operator()) : tag(((Unary) node).function()));
            operands(node).forEach(operand -> write(operand, logical));
            xml.close();
        }
    }

    /** The Distributions package has no beta, which is 1/(1 + Y/X) for gamma draws X and Y of shapes a and b. */
    private void draw(Draw draw) {
        switch (draw.distribution()) {
            case BETA -> {
                xml.open("apply").empty("divide").text("cn", "1");
                xml.open("apply").empty("plus").text("cn", "1").open("apply").empty("divide");
                call("gamma", draw.second(), Algebra.ONE);
                call("gamma", draw.first(), Algebra.ONE);
                xml.close().close().close();
            }
            case LOGNORMAL -> call("lognormal", new Unary(MathFunction.LOG, draw.first()), draw.second());
            case POISSON -> call("poisson", draw.first());
            default -> call(draw.distribution().symbol(), draw.first(), draw.second());
        }
    }

    private void call(String distribution, Expr... arguments) {
        xml.open("apply")
                .text(
                        "csymbol",
                        distribution,
                        "encoding",
                        "text",
                        "definitionURL",
                        DistribCalls.SYMBOLS + distribution);
        for (Expr argument : arguments) {
            write(argument, false);
        }
        xml.close();
    }

    /** A long sum or product is one list of operands. */
    private static Iterable<Expr> operands(Expr node) {
        if (!(node instanceof Binary top) || (top.operator() != Operator.ADD && top.operator() != Operator.MULTIPLY)) {
            return Formulas.parts(node);
        }
        Deque<Expr> operands = new ArrayDeque<>();
        Expr rest = node;
        while (rest instanceof Binary binary && binary.operator() == top.operator()) {
            operands.push(binary.right());
            rest = binary.left();
        }
        operands.push(rest);
        return operands;
    }

    private void constant(double value) {
        if (value == Math.PI) {
            xml.empty("pi");
        } else {
            xml.text("cn", Numbers.exact(value));
        }
    }

    private static String tag(Operator operator) {
        return switch (operator) {
            case ADD -> "plus";
            case SUBTRACT -> "minus";
            case MULTIPLY -> "times";
            case LESS -> "lt";
            case LESS_OR_EQUAL -> "leq";
            case GREATER -> "gt";
            case GREATER_OR_EQUAL -> "geq";
            case EQUAL -> "eq";
            case NOT_EQUAL -> "neq";
            case DIVIDE, POWER, MIN, MAX, AND, OR -> operator.name().toLowerCase(Locale.ROOT);
        };
    }

    private static String tag(MathFunction function) {
        return switch (function) {
            case NEGATE -> "minus";
            case LOG -> "ln";
            case LOG10 -> "log";
            case SQRT -> "root";
            case CEIL -> "ceiling";
            case ASIN, ACOS, ATAN -> "arc" + function.symbol().substring(1);
            default -> function.symbol();
        };
    }
}
