package brink.view.internal.guide;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The numbers of a {@link LotkaVolterra} model as textbooks write it: dN₁/dt = r₁N₁(1 − (N₁ + α₁₂N₂)/K₁). Unlike the
 * scaled form, it needs no equilibrium with both species, so published values can be typed in any order.
 */
public enum TextbookForm {
    R1("r1", 0),
    R2("r2", 1),
    K1("K1", 0),
    K2("K2", 1),
    ALPHA12("alpha12", 0),
    ALPHA21("alpha21", 1);

    private final String symbol;
    private final int species;

    TextbookForm(String symbol, int species) {
        this.symbol = symbol;
        this.species = species;
    }

    /** Why a model cannot be written so, or nothing if it can. */
    public static Optional<String> obstacle(Model model) {
        for (int i = 0; i < 2; i++) {
            if (!(net(model, i, 0) > 0)) {
                return Optional.of(model.symbol(i) + " cannot grow alone, so it has no carrying capacity.");
            }
            if (!(net(model, i, i + 1) < 0)) {
                return Optional.of(model.symbol(i) + " does not limit itself, so it has no carrying capacity.");
            }
        }
        return Optional.empty();
    }

    /** Its name, value, slider range and meaning. */
    public Parameter parameter(Model model) {
        String own = model.symbol(species);
        double value = in(model);
        return switch (this) {
            case R1, R2 -> new Parameter(symbol, value, 0.02, 3.0, "Growth rate of " + own + " when rare");
            case K1, K2 -> new Parameter(symbol, value, 5.0, 1000.0, "Carrying capacity of " + own + " alone");
            case ALPHA12, ALPHA21 ->
                new Parameter(
                        symbol,
                        value,
                        -2.0,
                        2.0,
                        "Harm of one " + model.symbol(1 - species) + " to " + own + "; it crowds as much as this many "
                                + own + ", and helps if this is negative");
        };
    }

    /** Its value, or NaN if there is an {@link #obstacle}. */
    public double in(Model model) {
        if (obstacle(model).isPresent()) {
            return Double.NaN;
        }
        double crowding = -net(model, species, species + 1);
        return rounded(
                switch (this) {
                    case R1, R2 -> net(model, species, 0);
                    case K1, K2 -> net(model, species, 0) / crowding;
                    case ALPHA12, ALPHA21 -> -net(model, species, 2 - species) / crowding;
                },
                12);
    }

    /**
     * The model with this changed and the other five held. The form says nothing of the births and deaths that cancel,
     * which make the noise, so each term keeps those that it has when the species are at their capacities.
     */
    public Model set(Model model, double value) {
        obstacle(model).ifPresent(reason -> {
            throw new InputException(reason);
        });
        if (this != ALPHA12 && this != ALPHA21 && !(value > 0)) {
            throw new InputException(Symbols.pretty(symbol) + " must be positive, not " + Numbers.exact(value) + ".");
        }
        double[] before =
                Arrays.stream(values()).mapToDouble(each -> each.in(model)).toArray();
        double[] after = before.clone();
        after[List.of(values()).indexOf(this)] = value;
        Model changed = model;
        for (int i = 0; i < 2; i++) {
            for (int term = 0; term < 3; term++) {
                String births = LotkaVolterra.coefficient(true, i, term);
                String deaths = LotkaVolterra.coefficient(false, i, term);
                double net = term == 0 ? after[i] : -after[i] / after[2 + i] * (term == i + 1 ? 1 : after[4 + i]);
                double turnover = Math.min(model.value(births), model.value(deaths))
                        * (term == 0 ? 1 : before[1 + term] / after[1 + term]);
                if (i == species || (term > 0 && before[1 + term] != after[1 + term])) {
                    changed = changed.with(births, rounded(turnover + Math.max(net, 0), 15))
                            .with(deaths, rounded(turnover + Math.max(-net, 0), 15));
                }
            }
        }
        return changed;
    }

    private static double net(Model model, int species, int term) {
        return model.value(LotkaVolterra.coefficient(true, species, term))
                - model.value(LotkaVolterra.coefficient(false, species, term));
    }

    private static double rounded(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }
}
