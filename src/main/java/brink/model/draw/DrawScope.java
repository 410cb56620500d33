package brink.model.draw;

import brink.base.InputException;
import brink.model.draw.RandomDraws.Draw;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Printer;
import brink.model.expr.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scope in which formulas may also draw random numbers. It gathers the draws as they are parsed. */
public final class DrawScope implements Scope {
    private static final int LONGEST_NAME = 200;

    private final Scope outer;
    private final int firstSlot;
    private final List<Draw> draws = new ArrayList<>();
    private final Map<String, Expr> named = new LinkedHashMap<>();

    /** Draws are numbered from {@code firstSlot}, the number of the model's state variables. */
    public DrawScope(Scope outer, int firstSlot) {
        this.outer = outer;
        this.firstSlot = firstSlot;
    }

    /** Names a formula parsed in this scope. Every use of the name shares its draws. */
    public void define(String name, Expr formula) {
        named.put(name, formula);
    }

    public RandomDraws draws() {
        return draws.isEmpty() && named.isEmpty() ? RandomDraws.NONE : new RandomDraws(draws, named, firstSlot);
    }

    @Override
    public @Nullable Expr resolve(String name) {
        return named.containsKey(name) ? named.get(name) : outer.resolve(name);
    }

    @Override
    public Collection<String> names() {
        return Stream.concat(named.keySet().stream(), outer.names().stream()).toList();
    }

    @Override
    public List<String> functions() {
        return Stream.concat(
                        outer.functions().stream(),
                        Arrays.stream(Distribution.values()).map(Distribution::symbol))
                .toList();
    }

    @Override
    public int sizeFactor() {
        return outer.sizeFactor();
    }

    @Override
    public @Nullable Expr call(String name, List<Expr> arguments) {
        Distribution distribution = Distribution.named(name).orElse(null);
        if (distribution == null) {
            return outer.call(name, arguments);
        }
        if (arguments.size() != distribution.argumentNames().size()) {
            throw new InputException("Write this draw as " + distribution.usage() + "."
                    + (outer.names().contains(name) ? " Write " + name + "*( to multiply." : ""));
        }
        draws.add(new Draw(distribution, arguments.get(0), arguments.size() > 1 ? arguments.get(1) : Algebra.ZERO));
        String text = arguments.stream().map(Printer.SOURCE::print).collect(Collectors.joining(", ", name + "(", ")"));
        return new Variable(
                Variable.Kind.STATE, firstSlot + draws.size() - 1, text.length() > LONGEST_NAME ? name + "(…)" : text);
    }
}
