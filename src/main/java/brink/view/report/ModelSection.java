package brink.view.report;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.Model;
import brink.model.Patches;
import brink.view.Summary.Readout;
import brink.view.editor.EquationText;
import brink.view.editor.EquationText.Fraction;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Matrix;
import brink.view.editor.EquationText.Summand;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a report that states the model: its events, equations, starts and parameters. */
final class ModelSection {
    private static final int DIGITS = 6;

    private ModelSection() {}

    static HtmlBuilder of(Document document) {
        Model model = document.model();
        HtmlBuilder html = new HtmlBuilder().markup("<h2 id=\"model\">The model</h2>\n");
        EquationText.Block question = EquationText.question(document);
        html.element("h3", "", question.title()).element("p", "", question.meaning());
        html.table(species(model)).table(EquationText.events(model));
        for (EquationText.Block block : EquationText.blocks(model)) {
            html.element("h3", "", block.title()).element("p", "quiet", block.meaning());
            if (!block.matrices().isEmpty()) {
                html.markup("<div class=\"matrices\">");
                block.matrices().forEach(matrix -> matrix(matrix, html));
                html.markup("</div>\n");
            }
            block.lines().forEach(line -> equation(line, html));
        }
        Patches patches = model.definition().patches();
        List<Readout> parameters = model.definition().parameters().stream()
                .filter(p -> !Double.isNaN(p.value()))
                .map(p -> new Readout(
                        Symbols.pretty(p.name()),
                        patches != null && patches.values().containsKey(p.name())
                                ? "by patch"
                                : Numbers.significant(p.value(), DIGITS),
                        p.about()))
                .toList();
        return html.element("h3", "", parameters.isEmpty() ? "" : "Parameters").readouts(parameters);
    }

    private static Table species(Model model) {
        List<Species> written = model.definition().species();
        double[] start = model.start();
        double[] totals = new double[written.size()];
        IntStream.range(0, model.speciesCount()).forEach(i -> totals[i % totals.length] += start[i]);
        return new Table(
                "Species",
                List.of("Species", model.patches().isPresent() ? "Start, in all patches" : "Start"),
                IntStream.range(0, totals.length)
                        .mapToObj(i -> List.of(
                                (written.get(i).label() + " "
                                                + Symbols.pretty(written.get(i).name()))
                                        .strip(),
                                Numbers.significant(totals[i], DIGITS)))
                        .toList());
    }

    private static void matrix(Matrix matrix, HtmlBuilder html) {
        html.markup(matrix.bracketed() ? "<table class=\"matrix\">" : "<table>")
                .element("caption", "", matrix.name())
                .markup("<tr><th></th>");
        matrix.columns()
                .forEach(name -> html.markup("<th scope=\"col\">").text(name).markup("</th>"));
        html.markup("</tr>\n");
        for (int row = 0; row < matrix.rows().size(); row++) {
            html.markup("<tr><th scope=\"row\">").text(matrix.rows().get(row)).markup("</th>");
            matrix.cells().get(row).forEach(cell -> html.element("td", cell.equals("0") ? "zero" : "", cell));
            html.markup("</tr>\n");
        }
        html.markup("</table>\n");
    }

    private static void equation(Line line, HtmlBuilder html) {
        html.markup("<div class=\"equation\" role=\"math\" aria-label=\"")
                .text(line.text())
                .markup("\">");
        term("", line.left(), html);
        String relation = line.relation() + " ";
        for (Summand summand : line.right()) {
            term((relation + summand.sign()).strip(), summand.size(), html);
            relation = "";
        }
        html.markup("</div>\n");
    }

    private static void term(String sign, Fraction size, HtmlBuilder html) {
        html.markup("<span class=\"term\">").element("span", "", sign);
        if (size.below().isEmpty()) {
            html.element("span", "", size.text());
        } else {
            html.markup("<span class=\"fraction\">")
                    .element("span", "", size.above())
                    .element("span", "", size.below())
                    .markup("</span>");
        }
        html.markup("</span>");
    }
}
