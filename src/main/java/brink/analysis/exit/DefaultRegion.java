package brink.analysis.exit;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.base.BrinkException;
import brink.model.Model;
import brink.model.Reduction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;

/** A box with round levels about the start and its equilibrium, small enough to be left in a time one can simulate. */
final class DefaultRegion {
    private static final double DEVIATIONS = 2.5;
    private static final double SHARE_WITHOUT_EQUILIBRIUM = 0.4;
    private static final double LOWEST_SHARE = 0.2;

    private DefaultRegion() {}

    static Region of(Model model) {
        Optional<Gaussian> spread = spread(model);
        double[] start = model.start();
        int[] free = !Solution.SUPPORT.accepts(model)
                ? new int[0]
                : Reduction.of(model).kept();
        return new Region(model.equations().states().stream()
                .filter(species -> model.roles().get(species.index()).isSpecies())
                .filter(species -> free.length == 0 || Arrays.stream(free).anyMatch(i -> i == species.index()))
                .map(species -> {
                    int i = species.index();
                    double centre = spread.map(g -> g.mean()[i]).orElse(start[i]);
                    double reach = spread.map(g -> DEVIATIONS * Math.sqrt(g.covariance()[i][i]))
                            .filter(width -> width > 0)
                            .orElse(centre == 0 ? 1 : SHARE_WITHOUT_EQUILIBRIUM * Math.abs(centre));
                    double least = Math.min(centre, start[i]);
                    double high = round(Math.max(centre, start[i]) + reach, reach, RoundingMode.CEILING);
                    if (ExitDomain.isSigned(model, i)) {
                        return new Condition(species, round(least - reach, reach, RoundingMode.FLOOR), high);
                    }
                    double low = Math.max(least - reach, LOWEST_SHARE * least);
                    return new Condition(
                            species,
                            least > 0 ? round(low, Math.min(reach, low), RoundingMode.FLOOR) : Double.NEGATIVE_INFINITY,
                            high);
                })
                .toList());
    }

    private static Optional<Gaussian> spread(Model model) {
        try {
            Equilibria equilibria = Equilibria.of(model);
            return Optional.of(Gaussian.at(equilibria.reduction(), equilibria.requireReference()));
        } catch (BrinkException e) {
            return Optional.empty();
        }
    }

    private static double round(double level, double scale, RoundingMode mode) {
        int places = -(int) Math.floor(Math.log10(scale / 3));
        return BigDecimal.valueOf(level).setScale(places, mode).doubleValue();
    }
}
