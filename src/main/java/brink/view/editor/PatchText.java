package brink.view.editor;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Patches;
import brink.view.editor.EquationText.Block;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Matrix;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How a model's patches differ and how they are joined, for reading. Many patches are summed up, not listed. */
record PatchText(FormulaText formulas, Patches patches) {
    private static final int DIGITS = 6;

    List<Block> blocks() {
        return patches.dispersal().isEmpty() ? List.of(differences()) : List.of(differences(), dispersal());
    }

    private Block differences() {
        List<String> names = patches.names();
        Map<String, List<Double>> columns = new LinkedHashMap<>();
        patches.values().forEach((name, values) -> columns.put(Symbols.pretty(name), values));
        List<String> species = formulas.model().definition().species().stream()
                .map(each -> each.name())
                .toList();
        double[] start = formulas.model().start();
        for (String name : patches.start().keySet()) {
            columns.put(
                    Symbols.pretty(name) + "(0)",
                    IntStream.range(0, names.size())
                            .mapToObj(p -> start[p * species.size() + species.indexOf(name)])
                            .toList());
        }
        String title = names.size() + (names.size() == 1 ? " patch" : " patches");
        String meaning = "The model is repeated in each. A name means the local count, and total(…) the sum.";
        if (names.size() > MatrixText.MOST_ROWS || columns.isEmpty()) {
            List<Line> lines = new ArrayList<>();
            columns.forEach((name, values) -> lines.add(FormulaText.phrase(name, "=", range(values))));
            String listed = names.size() > MatrixText.MOST_ROWS
                    ? names.get(0) + " to " + names.get(names.size() - 1)
                    : String.join(", ", names);
            return new Block(title, (patches.isNumbered() ? "" : "Named " + listed + ". ") + meaning, lines);
        }
        List<List<String>> cells = IntStream.range(0, names.size())
                .mapToObj(p -> columns.values().stream()
                        .map(values -> number(values.get(p)))
                        .toList())
                .toList();
        return new Block(
                title, meaning, List.of(), List.of(new Matrix("", names, List.copyOf(columns.keySet()), cells, false)));
    }

    private Block dispersal() {
        List<Line> lines = new ArrayList<>();
        List<Matrix> matrices = new ArrayList<>();
        MatrixText text = new MatrixText(formulas, patches.names());
        patches.dispersal().forEach((name, dispersal) -> {
            String species = Symbols.pretty(name);
            if (dispersal instanceof Patches.OneRate one) {
                lines.add(FormulaText.phrase(
                        species + ":",
                        "",
                        formulas.pretty(one.rate()),
                        switch (one.layout()) {
                            case ALL -> "to each other patch";
                            case CHAIN -> "to each neighbour in a chain";
                            case RING -> "to each neighbour in a ring";
                        }));
            } else if (dispersal instanceof Patches.RateGrid grid
                    && grid.rates().size() <= MatrixText.MOST_ROWS) {
                text.of("Moves of " + species + ":", "M" + "′".repeat(matrices.size()), grid.rates())
                        .ifPresent(matrices::add);
            } else if (dispersal instanceof Patches.RateGrid grid) {
                lines.add(FormulaText.phrase(species + ":", "", routes(grid)));
            }
        });
        lines.addAll(0, text.entries());
        return new Block(
                "Dispersal",
                "Rates for one individual" + (matrices.isEmpty() ? "" : ", from a column's patch to a row's"),
                lines,
                matrices);
    }

    private static String routes(Patches.RateGrid grid) {
        List<Double> rates = grid.rates().stream()
                .flatMap(List::stream)
                .map(text -> text.matches("[0-9.]+([eE][-+]?[0-9]+)?") ? Double.parseDouble(text) : Double.NaN)
                .filter(rate -> rate != 0)
                .toList();
        boolean numbers = !rates.isEmpty() && rates.stream().noneMatch(rate -> rate.isNaN());
        return (numbers ? range(rates) + " along " : "") + rates.size() + (rates.size() == 1 ? " route" : " routes");
    }

    /** Such as "40 to 100". */
    static String range(List<Double> values) {
        DoubleSummaryStatistics all =
                values.stream().mapToDouble(value -> value).summaryStatistics();
        return number(all.getMin()) + (all.getMin() == all.getMax() ? "" : " to " + number(all.getMax()));
    }

    private static String number(double value) {
        return Numbers.significant(value, DIGITS).replace('-', '−');
    }
}
