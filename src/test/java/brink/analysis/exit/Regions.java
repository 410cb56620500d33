package brink.analysis.exit;

import brink.Models;
import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;

/** Models and regions shared by the tests of this package. */
final class Regions {
    static final Model GARD = Models.preset("gard-predator-prey");
    static final Model NOISY_GARD = GARD.with("g1", 0.5).with("g2", 2.2);
    static final Region GARDS_REGION = of(GARD, "0.2 < X*Y^-0.5 < 0.8", "0.15 < X^0.5*Y < 0.6");
    /** Brownian motion in the plane, with a correlation and a drift. */
    static final Model PLANE = Models.of("""
            parameters = { rho = 0, u = 0 }
            species = { X = 0.5, Y = 0.2 }
            drift = { X = "u" }
            noise = [{ effect = { X = "1", Y = "rho" } }, { effect = { Y = "sqrt(1 - rho^2)" } }]
            """);

    private Regions() {}

    static Region of(Model model, String... conditions) {
        return new Region(Arrays.stream(conditions)
                .map(text -> Condition.parse(text, model))
                .toList());
    }

    static <T> T run(Analysis<T> analysis) {
        return analysis.run(Monitor.of(Progress.NONE));
    }
}
