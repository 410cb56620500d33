package brink.view.rays;

import brink.analysis.phase.Threshold;
import brink.analysis.rays.Hamiltonian;
import brink.base.InputException;
import brink.base.Numbers;
import brink.view.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Settings that the ray layers share with one another and with the phase view. */
public final class RaySettings {
    public static final Setting<Hamiltonian> HAMILTONIAN = Setting.choice(
            "phase.hamiltonian",
            "Rays from",
            "Diffusion treats counts as continuous, as Roozen does; jumps keep each event whole, which is more"
                    + " accurate far from equilibrium",
            Hamiltonian.DIFFUSION,
            hamiltonian -> hamiltonian == Hamiltonian.JUMP ? "Jumps" : "Diffusion");

    public static final Setting<Threshold> THRESHOLD = Setting.typed(
                    "phase.threshold",
                    "Threshold",
                    "A species is lost at or below this count, or percentage of its equilibrium; one value, or one for each",
                    "0",
                    Threshold::parse)
            .withControl(new Setting.Control.Hidden());

    /** Counts of the species shown: across and then up, or one count on a phase line. */
    public static final Setting<Optional<List<Double>>> POINT = Setting.optional(
                    "phase.point", "Point", "The point chosen in the phase plane, in counts", RaySettings::point)
            .withControl(new Setting.Control.Hidden());

    private RaySettings() {}

    private static List<Double> point(String text) {
        double[] counts = Numbers.parseList(text);
        if (counts.length > 2) {
            throw new InputException("Give the counts of the two species shown, such as 20, 70.");
        }
        return Arrays.stream(counts).boxed().toList();
    }
}
