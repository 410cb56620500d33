package brink.analysis.landscape;

import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import java.util.ArrayList;
import java.util.List;

/** The curves that part basins: the orbits that run into interior saddles, and unstable cycles. */
final class BasinBorders {
    private static final double NUDGE = 1e-5;

    private BasinBorders() {}

    static List<List<double[]>> of(FlowStructure skeleton, Region region) {
        List<List<double[]>> curves = new ArrayList<>();
        skeleton.cycles().stream().filter(cycle -> !cycle.stable()).forEach(cycle -> curves.add(cycle.states()));
        for (Equilibrium saddle : skeleton.equilibria()) {
            if (saddle.kind() == Equilibrium.Kind.SADDLE && saddle.isInterior() && region.contains(saddle.state())) {
                curves.add(inset(skeleton, saddle, region, NUDGE));
                curves.add(inset(skeleton, saddle, region, -NUDGE));
            }
        }
        return curves;
    }

    /** Runs backwards from beside the saddle, along its stable eigenvector, until it leaves the region. */
    private static List<double[]> inset(FlowStructure skeleton, Equilibrium saddle, Region region, double nudge) {
        double[] at = saddle.state();
        double[] j = skeleton.model().jacobian().at(at);
        double rate = saddle.eigenvalues().get(1).getReal();
        double[] direction = Math.abs(j[0] - rate) > Math.abs(j[3] - rate)
                ? new double[] {j[1], rate - j[0]}
                : new double[] {rate - j[3], j[2]};
        double scale = nudge / Math.hypot(direction[0] / region.extent(0), direction[1] / region.extent(1));
        double[] from = {at[0] + scale * direction[0], at[1] + scale * direction[1]};
        Orbit orbit = Orbit.trace(skeleton.model(), from, 60 / rate);
        List<double[]> curve = new ArrayList<>(List.of(at));
        for (int k = 0; k < orbit.times().length && region.contains(curve.get(curve.size() - 1)); k++) {
            curve.add(new double[] {orbit.counts()[0][k], orbit.counts()[1][k]});
        }
        return curve;
    }
}
