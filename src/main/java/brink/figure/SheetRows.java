package brink.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Lists the numbers behind several panels under one header. */
final class SheetRows {
    private SheetRows() {}

    static void list(FigureSheet sheet, Consumer<List<String>> rows) {
        Set<String> header = new LinkedHashSet<>(List.of("panel", "layer", "mark", "part", "x", "y"));
        List<List<List<String>>> tables = new ArrayList<>();
        for (FigurePanel panel : sheet.panels()) {
            Figure figure = panel.figure();
            List<List<String>> table = new ArrayList<>();
            FigureRows.list(figure.withAxes(figure.x().withLabel(""), figure.y().withLabel("")), table::add);
            header.addAll(table.get(0));
            tables.add(table);
        }
        header.addAll(List.of("x_title", "y_title"));
        rows.accept(List.copyOf(header));
        for (int p = 0; p < tables.size(); p++) {
            Figure figure = sheet.panels().get(p).figure();
            List<String> own = tables.get(p).get(0);
            Map<String, String> cells = new HashMap<>(Map.of(
                    "panel",
                    FigureSheet.Letters.LOWER.of(p),
                    "x_title",
                    figure.x().label(),
                    "y_title",
                    figure.y().label()));
            for (List<String> row : tables.get(p).subList(1, tables.get(p).size())) {
                for (int k = 0; k < own.size(); k++) {
                    cells.put(own.get(k), row.get(k));
                }
                rows.accept(header.stream()
                        .map(column -> cells.getOrDefault(column, ""))
                        .toList());
            }
        }
    }
}
