package brink.view.report;

import brink.analysis.Results;
import brink.base.BrinkException;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.Export;
import brink.figure.render.PageSize;
import brink.model.Document;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.View;
import brink.view.catalog.Views;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The part of a report that one view gives: its answer, figures, numbers and caveats. */
record ViewSection(View view, String headline, HtmlBuilder html) {
    private static final PageSize FIGURE_SIZE = new PageSize(122, 112, 300);

    static ViewSection of(View view, List<Plot> plots, Document document, Results results) {
        Document opened = Plot.SHOWING.set(Views.TAB.set(document, view.id()), "");
        Summary summary = summary(view, new Scene(opened, results));
        Set<String> notes = new LinkedHashSet<>(summary.quietNotes());
        HtmlBuilder html = new HtmlBuilder()
                .markup("<h2 id=\"" + view.id() + "\">")
                .text(view.title())
                .markup("</h2>\n")
                .element("p", "answer", summary.headline());
        summary.warnings().forEach(warning -> html.element("p", "warning", warning));
        html.markup("<div class=\"figures\">\n");
        for (Plot plot : plots) {
            Figure figure = plot.figure(new Scene(Plot.SHOWING.set(opened, plot.id()), results));
            if (!figure.isMessage()) {
                image(plot, figure, html);
            } else if (!summary.headline().contains(figure.message())
                    && Stream.concat(summary.warnings().stream(), notes.stream())
                            .noneMatch(note -> note.contains(figure.message()))) {
                notes.add(plot.title() + ": " + figure.message());
            }
        }
        html.markup("</div>\n");
        summary.tables().forEach(html::table);
        return new ViewSection(
                view, summary.headline(), html.readouts(summary.readouts()).notes(notes));
    }

    private static Summary summary(View view, Scene scene) {
        try {
            return view.summary(scene);
        } catch (BrinkException e) {
            return Summary.of(e.getMessage());
        }
    }

    /** As an image, so that the ids inside one figure cannot clash with another's. */
    private static void image(Plot plot, Figure figure, HtmlBuilder html) {
        html.markup("<img alt=\"")
                .text(plot.title() + ": " + figure.y().label() + " against "
                        + figure.x().label())
                .markup("\" src=\"")
                .data(
                        "image/svg+xml",
                        Export.of(figure, Theme.LIGHT, FIGURE_SIZE).svgForBrowser())
                .markup("\">\n");
    }
}
