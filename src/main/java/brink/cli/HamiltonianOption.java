package brink.cli;

import brink.analysis.rays.Hamiltonian;
import brink.view.rays.RaySettings;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that the ray commands share. */
final class HamiltonianOption {
    @Option(
            names = "--hamiltonian",
            paramLabel = "KIND",
            order = 10,
            description = "diffusion (default), or jump, which does not truncate the master equation.")
    private @Nullable String text;

    boolean isGiven() {
        return text != null;
    }

    Hamiltonian value() {
        return ModelCommand.flag(
                "--hamiltonian", () -> RaySettings.HAMILTONIAN.parser().apply(name()));
    }

    String name() {
        return text == null
                ? RaySettings.HAMILTONIAN.defaultText()
                : text.strip().toLowerCase(Locale.ROOT);
    }
}
