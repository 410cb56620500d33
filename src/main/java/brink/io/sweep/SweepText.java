package brink.io.sweep;

import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.Variation;
import brink.model.Definition;
import brink.model.Model;
import brink.model.Patches;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializer;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Everything that a sweep's cells depend on, to the last bit. A model file would not do, since reading one derives
 * some parameters again. The text is for the same version of Brink only.
 */
public final class SweepText {
    private static final Gson GSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .registerTypeAdapter(Patches.Dispersal.class, (JsonSerializer<Patches.Dispersal>)
                    (value, type, context) -> context.serialize(value))
            .registerTypeAdapter(Patches.Dispersal.class, (JsonDeserializer<Patches.Dispersal>)
                    (json, type, context) -> context.deserialize(
                            json, json.getAsJsonObject().has("rates") ? Patches.RateGrid.class : Patches.OneRate.class))
            .create();

    /** What format 2 adds, at its defaults. These are left out, so that a format 1 sweep keeps its checkpoint. */
    private static final JsonObject MODEL_DEFAULTS =
            defaults(Definition.EMPTY, "loss", "environment", "scenarios", "patchesWrittenOut");

    private static final JsonObject INTERVENTION_DEFAULTS =
            defaults(Definition.Intervention.atRate("", "", List.of(), List.of()), "rate", "draw", "local", "queueing");

    private record Inputs(Definition definition, List<Variation> variations, Gauge gauge) {}

    private SweepText() {}

    public static String write(Sweep sweep) {
        JsonObject inputs = GSON.toJsonTree(new Inputs(sweep.model().definition(), sweep.variations(), sweep.gauge()))
                .getAsJsonObject();
        withDefaults(inputs, (object, entry) -> object.asMap().remove(entry.getKey(), entry.getValue()));
        return GSON.toJson(inputs);
    }

    /** Reads what {@link #write} wrote. */
    public static Sweep read(String text) {
        JsonObject tree = GSON.fromJson(text, JsonObject.class);
        withDefaults(tree, (object, entry) -> object.asMap().putIfAbsent(entry.getKey(), entry.getValue()));
        Inputs inputs = GSON.fromJson(tree, Inputs.class);
        return new Sweep(Model.of(inputs.definition), inputs.variations, inputs.gauge);
    }

    private static JsonObject defaults(Object example, String... keys) {
        JsonObject object = GSON.toJsonTree(example).getAsJsonObject();
        object.keySet().retainAll(List.of(keys));
        return object;
    }

    private static void withDefaults(JsonObject inputs, BiConsumer<JsonObject, Map.Entry<String, JsonElement>> action) {
        JsonObject definition = inputs.getAsJsonObject("definition");
        MODEL_DEFAULTS.entrySet().forEach(entry -> action.accept(definition, entry));
        for (JsonElement intervention : definition.getAsJsonArray("interventions")) {
            INTERVENTION_DEFAULTS.entrySet().forEach(entry -> action.accept(intervention.getAsJsonObject(), entry));
        }
    }
}
