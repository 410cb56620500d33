package brink.view.cloud;

import brink.analysis.Outcome;
import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.Method;
import brink.figure.Dots;
import brink.figure.Layer;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import java.util.List;

/** Where one long simulated run stood, as dots: Roozen's Figure 6. */
public final class CloudLayer implements PhaseLayer {
    public static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.cloud", "Simulated cloud", "Where one long random run stood, at equal steps of time", true);

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public List<Setting<?>> settings(Model model) {
        return CloudSettings.ALL;
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        Outcome<LongRun.Result> outcome = scene.get(CloudSettings.run(scene));
        return Drawing.show(outcome, run -> {
            Dots dots = Dots.of(
                    JitteredDots.of(run, plane.x(), plane.xUnit()),
                    JitteredDots.of(run, plane.y(), plane.yUnit()),
                    run.size(),
                    LayerStyles.CLOUD);
            String name = run.sampling().method() == Method.LANGEVIN ? "Simulation (Langevin)" : "Simulation";
            return new Drawing(
                    List.of(Layer.of(name, dots).unfitted()),
                    outcome.state() == Outcome.State.READY && !run.isRepresentative() ? run.caveats() : List.of());
        });
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        return CloudSummary.of(scene, plane);
    }
}
