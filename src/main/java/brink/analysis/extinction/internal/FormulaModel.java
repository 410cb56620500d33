package brink.analysis.extinction.internal;

import brink.model.Definition;
import brink.model.DefinitionBuilder;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Printer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a model of events whose rates are formulas made from another model's. Parameters keep their indices. */
public final class FormulaModel {
    private final List<String> species;
    private final String prefix;
    private final DefinitionBuilder builder = Definition.builder();

    /** Its start is 1 of each species, until it is set. */
    public FormulaModel(List<String> species, double[] values) {
        this.species = species;
        prefix = unusedPrefix(species, "k");
        species.forEach(name -> builder.addSpecies(name, "1"));
        for (int k = 0; k < values.length; k++) {
            builder.addParameter(prefix + k, values[k]);
        }
    }

    private static String unusedPrefix(List<String> names, String prefix) {
        return names.stream().anyMatch(name -> name.startsWith(prefix)) ? unusedPrefix(names, prefix + "k") : prefix;
    }

    public void addEvent(String name, int[] change, Expr rate) {
        Map<String, Integer> named = new LinkedHashMap<>();
        for (int i = 0; i < change.length; i++) {
            if (change[i] != 0) {
                named.put(species.get(i), change[i]);
            }
        }
        builder.addEvent(name, named, text(rate));
    }

    public void setLoss(Expr condition) {
        builder.loss(Definition.Loss.DEFAULT.withWhen(text(condition)));
    }

    public Model build() {
        return Model.of(builder.build());
    }

    private String text(Expr formula) {
        return Printer.SOURCE.print(formula.substitute(variable -> switch (variable.kind()) {
            case STATE -> new Variable(variable.kind(), variable.index(), species.get(variable.index()));
            case PARAMETER -> new Variable(variable.kind(), variable.index(), prefix + variable.index());
            case TIME -> variable;
        }));
    }
}
