package brink.analysis.fit.internal;

import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.internal.Unknown.Range;
import brink.base.InputException;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.Equations;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.draw.Distribution;
import brink.model.draw.RandomDraws;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which values a parameter may take from where the model uses it, and from the sign of its slider's minimum. */
final class ParameterRanges {
    private final Model model;
    private final List<Expr> observed;
    private final List<Expr> drift;
    private final List<Expr> noise;
    private final List<Expr> rates;
    private final List<Expr> jumps = new ArrayList<>();
    private final List<Expr> chances = new ArrayList<>();
    /** The formulas, and the species, that what is counted depends on. */
    private final List<Expr> bearing = new ArrayList<>();

    private final BitSet bearingSpecies = new BitSet();

    ParameterRanges(Model model, List<Expr> observed) {
        this.model = model;
        this.observed = observed;
        Equations equations = model.equations();
        drift = Stream.concat(
                        equations.extraDrift().stream(),
                        equations.drivers().stream().map(Equations.DriverLaw::mean))
                .toList();
        noise = Stream.concat(
                        equations.effects().stream().flatMap(List::stream),
                        equations.drivers().stream().map(Equations.DriverLaw::sd))
                .toList();
        rates = Stream.concat(
                        equations.rates().stream(), equations.drivers().stream().map(Equations.DriverLaw::memory))
                .toList();
        for (Equations.Trigger trigger : equations.triggers()) {
            Stream.of(trigger.at(), trigger.every(), trigger.when(), trigger.rate(), trigger.delay())
                    .filter(Objects::nonNull)
                    .forEach(jumps::add);
            jumps.addAll(trigger.set().values());
            addDraws(trigger.draws());
        }
        equations.matrix().ifPresent(matrix -> {
            addDraws(matrix.draws());
            for (MatrixStep.Year year : matrix.years()) {
                jumps.add(year.weight());
                year.survival().forEach(entry -> chances.add(entry.value()));
                year.births().forEach(entry -> jumps.add(entry.value()));
            }
        });
        traceBearing(equations);
    }

    private void addDraws(RandomDraws draws) {
        for (RandomDraws.Draw draw : draws.all()) {
            jumps.add(draw.first());
            (draw.distribution() == Distribution.BINOMIAL ? chances : jumps).add(draw.second());
        }
    }

    Unknown unknown(String name, double ceiling) {
        double guess = model.value(name);
        if (!Double.isFinite(guess)) {
            throw new InputException(Symbols.pretty(name) + " has no value in this model, so it cannot be fitted.");
        }
        Parameter parameter = model.parameters().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElse(Parameter.of(name, guess));
        Range range = range(parameter);
        double size = guess != 0
                ? Math.abs(guess) / (range == Range.SPREAD ? 4 : 1)
                : parameter.max() != null && parameter.max() > 0 ? parameter.max() / 20 : 0.02;
        return new Unknown(
                name, Kind.PARAMETER, guess == 0 && range == Range.SPREAD ? size : guess, range, size, ceiling);
    }

    private Range range(Parameter parameter) {
        String name = parameter.name();
        double guess = parameter.value();
        Double min = parameter.min();
        boolean singular = all().anyMatch(formula -> needsSign(formula, name));
        if (guess < 0 || (min != null && min < 0 && !singular)) {
            return Range.ANY;
        }
        boolean elsewhere = uses(rates, name) || uses(jumps, name) || uses(chances, name) || uses(observed, name);
        if (uses(noise, name) && !elsewhere && !singular) {
            return Range.SPREAD;
        }
        boolean share = chances.stream().anyMatch(formula -> isName(formula, name))
                || (uses(observed, name) && !uses(rates, name) && !uses(drift, name));
        if (share && guess > 0 && guess < 1 && (parameter.max() == null || parameter.max() <= 1)) {
            return Range.SHARE;
        }
        if (min == null && uses(drift, name) && !elsewhere && !singular) {
            return Range.ANY;
        }
        return guess > 0 ? Range.POSITIVE : Range.SPREAD;
    }

    /** Whether a parameter can change what is counted, other than through a start. One that others follow always counts. */
    boolean isUsed(String name) {
        return model.definition().lotkaVolterra()
                || model.patches().isPresent()
                || model.speciesNames().contains(name)
                || bearing.stream().anyMatch(formula -> uses(formula, name));
    }

    /** Whether a species can change what is counted. */
    boolean bears(int species) {
        return bearingSpecies.get(species);
    }

    /** Works back from the observations. What interventions and matrices use is all taken to matter. */
    private void traceBearing(Equations equations) {
        Stream.of(observed, jumps, chances).forEach(bearing::addAll);
        equations.drivers().forEach(driver -> bearing.addAll(List.of(driver.mean(), driver.sd(), driver.memory())));
        for (int next = 0; next < bearing.size(); next++) {
            bearing.get(next).forEachState(state -> {
                if (state < model.dimension() && !bearingSpecies.get(state)) {
                    bearingSpecies.set(state);
                    bearing.add(equations.extraDrift().get(state));
                    equations.effects().forEach(effect -> bearing.add(effect.get(state)));
                    IntStream.range(0, model.eventCount())
                            .filter(event -> equations.change(event, state) != 0)
                            .forEach(event -> bearing.add(equations.rates().get(event)));
                }
            });
        }
        if (equations.matrix().isPresent()) {
            bearingSpecies.set(0, model.speciesCount());
            all().forEach(bearing::add);
        }
    }

    private Stream<Expr> all() {
        return Stream.of(observed, drift, noise, rates, jumps, chances).flatMap(List::stream);
    }

    /** Whether it is in a divisor, an exponent, a logarithm or a root, where 0 is no value to pass through. */
    private static boolean needsSign(Expr formula, String name) {
        if (formula instanceof Expr.Unary unary) {
            return (unary.function() == MathFunction.LOG || unary.function() == MathFunction.SQRT)
                    ? uses(unary.argument(), name)
                    : needsSign(unary.argument(), name);
        }
        if (formula instanceof Expr.Binary binary) {
            boolean onRight = binary.operator() == Operator.DIVIDE || binary.operator() == Operator.POWER;
            return needsSign(binary.left(), name)
                    || (onRight ? uses(binary.right(), name) : needsSign(binary.right(), name));
        }
        return formula instanceof Expr.Choice choice
                && (needsSign(choice.whenTrue(), name) || needsSign(choice.whenFalse(), name));
    }

    private static boolean uses(List<Expr> formulas, String name) {
        return formulas.stream().anyMatch(formula -> uses(formula, name));
    }

    private static boolean uses(Expr formula, String name) {
        return formula.uses(variable -> variable.name().equals(name));
    }

    private static boolean isName(Expr formula, String name) {
        return formula instanceof Expr.Variable variable && variable.name().equals(name);
    }
}
