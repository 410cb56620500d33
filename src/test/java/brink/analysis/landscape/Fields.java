package brink.analysis.landscape;

import brink.Models;
import brink.analysis.Monitor;
import brink.base.Progress;
import brink.model.Model;
import java.util.List;
import java.util.Optional;

/** Drifts with unit noise whose landscapes are known, with the origin moved to (3, 3). */
public final class Fields {
    /** W = 2x² + y². */
    public static final String LINEAR = toml("-2*x - 10*y", "20*x - y", 0);

    /** W = (r² − 1)²/2. */
    public static final String RING = toml("y + x*(1 - x^2 - y^2)", "-x + y*(1 - x^2 - y^2)", 0.5);

    private Fields() {}

    /** Maier and Stein's field, starting at the stable point x = −1. */
    public static Model maierStein(double beta) {
        return Models.of(toml("x - x^3 - " + beta + "*x*y^2", "-(1 + x^2)*y", -1));
    }

    static String toml(String across, String up, double start) {
        return """
                [derived]
                x = "X - 3"
                y = "Y - 3"
                [species]
                X = %s
                Y = 3
                [drift]
                X = "%s"
                Y = "%s"
                [[noise]]
                effect = { X = "1" }
                [[noise]]
                effect = { Y = "1" }
                """.formatted(3 + start, across, up);
    }

    static Landscape solve(Model model, int size) {
        return new LandscapeAnalysis(model, Optional.empty(), size, List.of()).run(Monitor.of(Progress.NONE));
    }

    static Landscape solve(Model model, String window, int size) {
        return new LandscapeAnalysis(model, Optional.of(Region.parse(window)), size, List.of())
                .run(Monitor.of(Progress.NONE));
    }
}
