package brink.analysis.exit;

import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Operator;
import brink.model.expr.Printer;
import java.util.List;

/** The generator L of a model's diffusion: LV = drift·∇V + ½ trace(diffusion·∇∇V), the mean rate of change of V. */
public final class Generator {
    private static final double WORTHWHILE = 0.8;

    private Generator() {}

    /** LV for one of a region's functions, tidied for reading: a multiple of V where that reads better. */
    public static String inWords(Model model, Region region, int condition) {
        Expr function = region.conditions().get(condition).function();
        // The second pass multiplies out the sums that the first has freed from roots.
        ExpandedSum whole = ExpandedSum.of(
                ExpandedSum.of(apply(model.equations(), function)).factored());
        String plain = Printer.PRETTY.print(whole.factored());
        ExpandedSum product = ExpandedSum.of(function);
        if (!product.isProduct() || function instanceof Expr.Variable) {
            return plain;
        }
        Expr name = new Expr.Variable(Expr.Variable.Kind.PARAMETER, 0, region.name(condition));
        Expr quotient = whole.over(product).factored();
        boolean bare = quotient instanceof Expr.Binary top
                && (top.operator() == Operator.ADD || top.operator() == Operator.SUBTRACT);
        String multiple = Printer.PRETTY.print(Algebra.multiply(name, quotient));
        return multiple.length() < (bare ? 1 : WORTHWHILE) * plain.length() ? multiple : plain;
    }

    static Expr apply(Equations equations, Expr function) {
        List<Expr> gradient = equations.gradients(List.of(function));
        return Algebra.add(
                dot(equations.drift(), gradient),
                Algebra.multiply(Algebra.number(0.5), dot(equations.diffusion(), equations.gradients(gradient))));
    }

    private static Expr dot(List<Expr> a, List<Expr> b) {
        Expr sum = Algebra.ZERO;
        for (int i = 0; i < a.size(); i++) {
            sum = Algebra.add(sum, Algebra.multiply(a.get(i), b.get(i)));
        }
        return sum;
    }
}
