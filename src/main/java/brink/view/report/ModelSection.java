package brink.view.report;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.model.Model;
import brink.view.Summary.Readout;
import brink.view.editor.EquationText;
import brink.view.editor.EquationText.Fraction;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Summand;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a report that states the model: its events, equations, starts and parameters. */
final class ModelSection {
    private static final int DIGITS = 6;

    private ModelSection() {}

    static HtmlBuilder of(Model model) {
        HtmlBuilder html = new HtmlBuilder().markup("<h2 id=\"model\">The model</h2>\n");
        html.table(new Table(
                "Species",
                List.of("Species", "Start"),
                IntStream.range(0, model.dimension())
                        .mapToObj(i -> List.of(model.label(i), Numbers.significant(model.start()[i], DIGITS)))
                        .toList()));
        html.table(EquationText.events(model));
        for (EquationText.Block block : EquationText.blocks(model)) {
            html.element("h3", "", block.title()).element("p", "quiet", block.meaning());
            block.lines().forEach(line -> equation(line, html));
        }
        List<Readout> parameters = model.parameters().stream()
                .filter(p -> !Double.isNaN(p.value()))
                .map(p -> new Readout(Symbols.pretty(p.name()), Numbers.significant(p.value(), DIGITS), p.about()))
                .toList();
        return html.element("h3", "", parameters.isEmpty() ? "" : "Parameters").readouts(parameters);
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
