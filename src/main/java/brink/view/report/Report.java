package brink.view.report;

import brink.analysis.Results;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Symbols;
import brink.base.Table;
import brink.base.Version;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.Export;
import brink.figure.render.PageSize;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.View;
import brink.view.catalog.Views;
import brink.view.editor.EquationText;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes the model, its equations, and each view's results, figures and caveats. */
public final class Report {
    private static final PageSize FIGURE_SIZE = new PageSize(122, 112, 300);
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #1b1f24; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
            h1 { margin-bottom: 0; } h2 { margin-top: 2.2rem; border-bottom: 1px solid #d0d7de; }
            nav a { margin-right: 1rem; color: #0072b2; white-space: nowrap; }
            .answer { font-size: 1.15rem; } .quiet { color: #57606a; font-size: .9rem; }
            .equation { font-family: Georgia, serif; margin: .2rem 0 .2rem 3rem; text-indent: -1.5rem; }
            .table { overflow-x: auto; } table { border-collapse: collapse; margin: 1rem 0; font-size: .92rem; }
            caption { text-align: left; font-weight: 600; white-space: nowrap; }
            th, td { text-align: left; vertical-align: top; padding: .2rem 1.2rem .2rem 0; border-bottom: 1px solid #e6e9ed; }
            th { color: #57606a; font-weight: 400; } img { max-width: 100%; break-inside: avoid; }
            pre { background: #f6f8fa; padding: 1rem; white-space: pre-wrap; font-size: .85rem; }
            </style>
            """;

    private final Html html = new Html();
    private final Document document;
    private final Set<String> drawn = new HashSet<>();

    private Report(Document document) {
        this.document = document;
    }

    /**
     * The whole page.
     *
     * @param results gives a source of results that reports to a part of the progress
     */
    public static String write(
            Document document, List<View> views, Function<Progress, Results> results, Progress progress) {
        Report report = new Report(document);
        List<View> suited = views.stream()
                .filter(view -> view.obstacle(document.model()).isEmpty())
                .toList();
        report.opening(suited);
        report.model();
        for (int i = 0; i < suited.size(); i++) {
            Progress part = progress.part((double) i / suited.size(), (i + 1.0) / suited.size());
            part.report(0);
            report.view(suited.get(i), results.apply(part));
        }
        report.closing(views);
        return report.html.toString();
    }

    private void opening(List<View> views) {
        Model model = document.model();
        String name = model.name().isEmpty() ? "Untitled model" : model.name();
        html.markup(HEAD).element("title", "", name + " – Brink report").markup("</head><body>\n");
        html.element("h1", "", name)
                .element("p", "quiet", "Brink " + Version.text() + ", seed " + CommonSettings.SEED.in(document))
                .element("p", "", model.definition().header().about())
                .markup("<nav>");
        views.forEach(view -> html.markup("<a href=\"#" + view.id() + "\">")
                .text(view.title())
                .markup("</a> "));
        html.markup("</nav>\n");
    }

    private void model() {
        Model model = document.model();
        html.element("h2", "", "The model");
        for (EquationText.Block block : EquationText.blocks(model)) {
            html.element("p", "quiet", block.title() + ": " + block.meaning());
            block.lines().forEach(line -> html.element("p", "equation", line.text()));
        }
        html.table(new Table(
                "Species",
                List.of("Species", "Start"),
                IntStream.range(0, model.dimension())
                        .mapToObj(i -> List.of(model.label(i), Numbers.significant(model.start()[i], 6)))
                        .toList()));
        html.table(new Table(
                "Parameters",
                List.of("Symbol", "Value", "Meaning"),
                model.parameters().stream()
                        .map(p -> List.of(Symbols.pretty(p.name()), Numbers.significant(p.value(), 6), p.about()))
                        .toList()));
    }

    private void view(View view, Results results) {
        html.markup("<h2 id=\"" + view.id() + "\">").text(view.title()).markup("</h2>\n");
        Document opened = Views.PLOT.set(Views.TAB.set(document, view.id()), "");
        Summary summary;
        try {
            summary = view.summary(new Scene(opened, results));
        } catch (BrinkException e) {
            summary = Summary.of(e.getMessage());
        }
        html.element("p", "answer", summary.headline());
        html.table(new Table(
                "",
                List.of("Result", "Value", "Meaning"),
                summary.readouts().stream()
                        .map(r -> List.of(r.label(), r.value(), r.help()))
                        .toList()));
        summary.tables().forEach(html::table);
        summary.notes().forEach(note -> html.element("p", "quiet", note));
        for (Plot plot : view.plots(document.model())) {
            if (drawn.add(plot.id())) {
                figure(plot, plot.figure(new Scene(Views.PLOT.set(opened, plot.id()), results)));
            }
        }
    }

    /** As an image, so that the ids inside one figure cannot clash with another's. */
    private void figure(Plot plot, Figure figure) {
        if (figure.isMessage()) {
            html.element("p", "quiet", plot.title() + ": " + figure.message());
            return;
        }
        byte[] svg = Export.of(figure, Theme.LIGHT, FIGURE_SIZE).svg().getBytes(StandardCharsets.UTF_8);
        html.markup("<img alt=\"")
                .text(plot.title() + ": " + figure.y().label() + " against "
                        + figure.x().label())
                .markup("\" src=\"data:image/svg+xml;base64,"
                        + Base64.getEncoder().encodeToString(svg) + "\">\n");
    }

    private void closing(List<View> views) {
        html.element("h2", "", "To reproduce this");
        views.forEach(view -> view.obstacle(document.model())
                .ifPresent(reason -> html.element("p", "quiet", view.title() + " is left out. " + reason)));
        html.element("p", "", "Save this text as a .toml file and open it in Brink.")
                .element("pre", "", TomlWriter.write(document))
                .markup("</body></html>\n");
    }
}
