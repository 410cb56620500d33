package brink.view.cloud;

import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.Method;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The settings of the long run that the cloud, the time series and the phase line share. */
public final class CloudSettings {
    public static final Setting<Long> DOTS = Setting.whole(
            "simulation.dots",
            "Dots",
            "How many times the long run is sampled, at equal steps of time",
            35_000,
            100,
            LongRun.MAX_DOTS);

    /** Empty for automatic. */
    public static final Setting<Optional<Method>> METHOD = Setting.choice(
                    "simulation.method",
                    "Simulate by",
                    "Automatic follows every event, beside any environmental noise, unless the events are too many",
                    List.of(
                            new Setting.Option("auto", "Automatic"),
                            new Setting.Option("exact", "Exact process"),
                            new Setting.Option("leap", "Tau-leaping"),
                            new Setting.Option("hybrid", "Hybrid process"),
                            new Setting.Option("langevin", "Langevin equation")))
            .map(text -> text.equals("auto")
                    ? Optional.empty()
                    : Optional.of(Method.valueOf(text.toUpperCase(Locale.ROOT))));

    public static final List<Setting<?>> ALL = List.of(DOTS, CommonSettings.SEED, METHOD);

    /** A dot holds every patch, so there are fewer of them. */
    private static final int FEWEST_PATCH_DOTS = 500;

    private static final int MOST_PATCH_VALUES = 4_000_000;

    private CloudSettings() {}

    /** The request for the workspace's long run. Whoever asks for it shares one result. */
    public static LongRun run(Scene scene) {
        int dots = scene.get(DOTS).intValue();
        if (scene.model().patches().isPresent()) {
            dots = Math.min(
                    dots,
                    Math.max(
                            FEWEST_PATCH_DOTS,
                            dots
                                    / scene.model()
                                            .patches()
                                            .orElseThrow()
                                            .patches()
                                            .size()));
            dots = Math.min(dots, MOST_PATCH_VALUES / scene.model().dimension());
        }
        return new LongRun(scene.model(), scene.get(METHOD), dots, scene.get(CommonSettings.SEED));
    }
}
