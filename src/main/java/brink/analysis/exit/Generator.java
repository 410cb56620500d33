package brink.analysis.exit;

import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Printer;
import java.util.List;

/** The generator L of a model's diffusion: LV = drift·∇V + ½ trace(diffusion·∇∇V), the mean rate of change of V. */
public final class Generator {
    private static final double WORTHWHILE = 0.8;

    private Generator() {}

    /** LV for one of a region's functions, tidied for reading: a multiple of V where that is much shorter. */
    public static String inWords(Model model, Region region, int condition) {
        Expr function = region.conditions().get(condition).function();
        Sum whole = Sum.of(apply(model.equations(), function));
        String plain = Printer.PRETTY.print(whole.factored());
        Sum product = Sum.of(function);
        if (!product.isProduct() || function instanceof Expr.Variable) {
            return plain;
        }
        Expr name = new Expr.Variable(Expr.Variable.Kind.PARAMETER, 0, region.name(condition));
        String multiple =
                Printer.PRETTY.print(Algebra.multiply(name, whole.over(product).factored()));
        return multiple.length() < WORTHWHILE * plain.length() ? multiple : plain;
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
