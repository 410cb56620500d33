package brink.view.spectrum;

import brink.analysis.phase.Equilibria;
import brink.analysis.spectrum.LinearNoise;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How fluctuations unfold in time: by frequency, and by lag. */
public final class SpectrumView implements View {
    private static final Plot SPECTRUM = SpectrumPlots.plot("spectrum", "Spectrum", SpectrumPlots::spectrum);
    private static final Plot CROSS_SPECTRUM =
            SpectrumPlots.plot("cross-spectrum", "Cross-spectrum", SpectrumPlots::crossSpectrum);
    private static final Plot AUTOCOVARIANCE =
            SpectrumPlots.plot("autocovariance", "Auto-covariance", SpectrumPlots::autocovariance);
    private static final Plot CROSS_COVARIANCE =
            SpectrumPlots.plot("cross-covariance", "Cross-covariance", SpectrumPlots::crossCovariance);

    @Override
    public String id() {
        return SPECTRUM.id();
    }

    @Override
    public String title() {
        return "Spectrum";
    }

    @Override
    public Optional<String> obstacle(Model model) {
        return LinearNoise.SUPPORT
                .refusal(model)
                .or(() -> model.speciesCount() > 2 * Equilibria.MAX_SPECIES
                        ? Optional.of(
                                "A spectrum needs an equilibrium, which is sought for up to " + Equilibria.MAX_SPECIES
                                        + " species. The Time series view shows how this model fluctuates.")
                        : Optional.empty());
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        List<Setting<?>> main = new ArrayList<>();
        if (model.dimension() > 1) {
            main.addAll(List.of(SpectrumSettings.first(model), SpectrumSettings.second(model)));
        }
        main.addAll(List.of(SpectrumSettings.EXACT, SpectrumSettings.LANGEVIN));
        return List.of(
                new SettingGroup("Show", main),
                SettingGroup.of("Simulation", SpectrumSettings.RUNS, CommonSettings.SEED));
    }

    @Override
    public List<Plot> plots(Model model) {
        return model.dimension() > 1 ? List.of(SPECTRUM, CROSS_SPECTRUM) : List.of(SPECTRUM);
    }

    @Override
    public List<Plot> companions(Model model) {
        return model.dimension() > 1 ? List.of(AUTOCOVARIANCE, CROSS_COVARIANCE) : List.of(AUTOCOVARIANCE);
    }

    @Override
    public Summary summary(Scene scene) {
        return SpectrumSummary.of(scene);
    }
}
