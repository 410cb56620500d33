package brink.io.sweep;

import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.Variation;
import brink.model.Definition;
import brink.model.Model;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;

/**
 * Everything that a sweep's cells depend on, to the last bit. A model file would not do, since reading one derives
 * some parameters again. The text is for the same version of Brink only.
 */
public final class SweepText {
    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    private record Inputs(Definition definition, List<Variation> variations, Gauge gauge) {}

    private SweepText() {}

    public static String write(Sweep sweep) {
        return GSON.toJson(new Inputs(sweep.model().definition(), sweep.variations(), sweep.gauge()));
    }

    /** Reads what {@link #write} wrote. */
    public static Sweep read(String text) {
        Inputs inputs = GSON.fromJson(text, Inputs.class);
        return new Sweep(Model.of(inputs.definition), inputs.variations, inputs.gauge);
    }
}
