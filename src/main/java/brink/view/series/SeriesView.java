package brink.view.series;

import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import brink.view.cloud.CloudSettings;
import java.util.ArrayList;
import java.util.List;

/** Simulated populations against time. */
public final class SeriesView implements View {
    @Override
    public String id() {
        return RunPlot.ID;
    }

    @Override
    public String title() {
        return "Time series";
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        List<Setting<?>> main =
                new ArrayList<>(List.of(SeriesSettings.UNTIL, SeriesSettings.RUNS, CommonSettings.SEED));
        if (SeriesSettings.quantities(model).size() > 1) {
            main.add(0, SeriesSettings.species(model));
        }
        List<Setting<?>> more =
                new ArrayList<>(List.of(SeriesAxes.LOGARITHMIC, CloudSettings.METHOD, CloudSettings.DOTS));
        if (model.dimension() > 2 && model.patches().isEmpty()) {
            more.addAll(List.of(CommonSettings.across(model), CommonSettings.up(model)));
        }
        return List.of(new SettingGroup("Simulation", main), new SettingGroup("Options", more));
    }

    @Override
    public List<Plot> plots(Model model) {
        List<Plot> plots = new ArrayList<>();
        plots.add(Plot.of(RunPlot.ID, RunPlot.TITLE, RunPlot::figure));
        plots.add(EnsemblePlots.TIME_PLOT);
        if (model.patches().isPresent()) {
            plots.add(EnsemblePlots.OCCUPANCY_PLOT);
        } else if (model.dimension() > 1) {
            plots.add(EnsemblePlots.PLANE_PLOT);
        }
        if (model.eventCount() > 0) {
            plots.add(EnsemblePlots.METHODS_PLOT);
        }
        return plots;
    }

    @Override
    public Summary summary(Scene scene) {
        return SeriesSummary.of(scene);
    }
}
