package brink.io.toml;

import brink.io.toml.TomlValue.Fields;
import brink.io.toml.TomlValue.Items;
import brink.model.Definition;
import brink.model.Definition.Driver;
import brink.model.Definition.Scenario;
import brink.model.Patches;
import brink.model.StageMatrix;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys and values of the tables that format 2 adds. A table that the model does not use is empty. */
final class ViabilityContent {
    private ViabilityContent() {}

    static Fields loss(Definition.Loss loss) {
        return new FieldsBuilder()
                .text("when", loss.when())
                .number("horizon", loss.horizon())
                .section();
    }

    static Fields environment(List<Driver> drivers) {
        FieldsBuilder table = new FieldsBuilder();
        for (Driver driver : drivers) {
            table.put(
                    driver.name(),
                    new FieldsBuilder()
                            .formula("mean", driver.mean())
                            .formula("sd", driver.sd())
                            .formula("memory", driver.memory())
                            .table("correlation", byName(driver.correlation(), TomlValue::number))
                            .flag("local", driver.local(), false)
                            .shortenedTo(""));
        }
        return table.names(true);
    }

    static Fields matrix(@Nullable StageMatrix matrix) {
        return matrix == null
                ? Fields.NONE
                : new FieldsBuilder()
                        .flag("individuals", matrix.individuals(), true)
                        .table("draw", FieldsBuilder.terms(matrix.draw()).names(false))
                        .list("years", matrix.years(), ViabilityContent::year)
                        .section();
    }

    static Fields patches(@Nullable Patches patches) {
        if (patches == null) {
            return Fields.NONE;
        }
        FieldsBuilder table = patches.isNumbered()
                ? new FieldsBuilder()
                        .put("count", TomlValue.number(patches.names().size()))
                : new FieldsBuilder().put("names", items(patches.names(), TomlValue::text));
        return table.table("values", byName(patches.values(), values -> items(values, TomlValue::number)))
                .table("start", byName(patches.start(), starts -> items(starts, TomlValue::formula)))
                .table("dispersal", byName(patches.dispersal(), ViabilityContent::dispersal))
                .section();
    }

    static Fields scenarios(List<Scenario> scenarios) {
        FieldsBuilder table = new FieldsBuilder();
        for (Scenario scenario : scenarios) {
            FieldsBuilder changes = new FieldsBuilder()
                    .table("set", FieldsBuilder.terms(scenario.set()).names(false))
                    .table("start", FieldsBuilder.terms(scenario.start()).names(false));
            if (!scenario.without().isEmpty()) {
                changes.put("without", items(scenario.without(), TomlValue::text));
            }
            table.put(scenario.name(), changes.section());
        }
        return table.names(true);
    }

    private static FieldsBuilder year(StageMatrix.Year year) {
        FieldsBuilder table = new FieldsBuilder().text("name", year.name()).formula("weight", year.weight());
        if (!year.survival().isEmpty()) {
            table.put("survival", grid(year.survival()));
        }
        if (!year.births().isEmpty()) {
            table.put("births", grid(year.births()));
        }
        return year.projection().isEmpty() ? table : table.put("projection", grid(year.projection()));
    }

    private static TomlValue dispersal(Patches.Dispersal dispersal) {
        if (dispersal instanceof Patches.OneRate one) {
            return new FieldsBuilder()
                    .formula("rate", one.rate())
                    .text(
                            "layout",
                            one.layout() == Patches.Layout.ALL
                                    ? ""
                                    : one.layout().name().toLowerCase(Locale.ROOT))
                    .shortenedTo("rate");
        }
        return grid(((Patches.RateGrid) dispersal).rates());
    }

    private static TomlValue grid(List<List<String>> rows) {
        return items(rows, row -> items(row, TomlValue::formula));
    }

    private static <T> TomlValue items(List<T> values, Function<T, TomlValue> write) {
        return new Items(values.stream().map(write).toList());
    }

    private static <T> Fields byName(Map<String, T> values, Function<T, TomlValue> write) {
        FieldsBuilder table = new FieldsBuilder();
        values.forEach((name, value) -> table.put(name, write.apply(value)));
        return table.names(false);
    }
}
