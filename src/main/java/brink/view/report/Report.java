package brink.view.report;

import brink.analysis.Results;
import brink.base.Progress;
import brink.base.Version;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.View;
import brink.view.internal.LossQuestion;
import brink.view.internal.fitting.FitView;
import brink.view.internal.scenario.ChosenScenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes one page: the answers in brief, the model, and each view's results, figures and caveats. */
public final class Report {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            """;

    private Report() {}

    /**
     * The whole page.
     *
     * @param results gives a source of results that reports to a progress
     */
    public static String write(
            Document document, List<View> views, Function<Progress, Results> results, Progress progress) {
        Model model = ChosenScenario.model(document);
        List<View> suited = views.stream()
                .filter(view -> view.obstacle(model).isEmpty() && view.hasSubject(document))
                // Every other answer rests on the fit.
                .sorted(Comparator.comparing(view -> !(view instanceof FitView)))
                .toList();
        StagedProgress stages = new StagedProgress(progress, suited.size());
        Results shared = results.apply(stages);
        // A plot that several views offer is drawn once, and by the view that has it as its own if there is one.
        Map<String, View> homes = new HashMap<>();
        suited.forEach(view -> view.plots(model).forEach(plot -> homes.putIfAbsent(plot.id(), view)));
        suited.forEach(view -> view.companions(model).forEach(plot -> homes.putIfAbsent(plot.id(), view)));
        List<ViewSection> sections = new ArrayList<>();
        for (View view : suited) {
            List<Plot> plots = Stream.concat(view.plots(model).stream(), view.companions(model).stream())
                    .filter(plot -> homes.remove(plot.id(), view))
                    .toList();
            sections.add(ViewSection.of(view, view.reported(document, plots), document, shared));
            stages.next();
        }
        HtmlBuilder html = opening(document, sections).add(ModelSection.of(document));
        sections.forEach(section -> html.add(section.html()));
        List<String> omissions = views.stream()
                .flatMap(view -> view.obstacle(model).map(reason -> view.title() + ": " + reason).stream())
                .toList();
        html.element("h2", "", omissions.isEmpty() ? "" : "Left out").notes(omissions);
        return html.add(closing(document)).toString();
    }

    private static String question(Document document) {
        String scenario = ChosenScenario.nameIn(document);
        return (scenario.isEmpty() ? "" : "The results are for the scenario “" + scenario + "”. ")
                + "It is a loss when " + LossQuestion.of(document).wordsWithHorizon() + ".";
    }

    private static HtmlBuilder opening(Document document, List<ViewSection> sections) {
        Model model = document.model();
        String name = model.name().isEmpty() ? "Untitled model" : model.name();
        HtmlBuilder html = new HtmlBuilder()
                .markup(HEAD + "<style>\n" + style() + "</style>\n")
                .element("title", "", name + " – Brink report")
                .markup("</head><body>\n")
                .element("h1", "", name)
                .element("p", "quiet", "Brink " + Version.text() + ", seed " + CommonSettings.SEED.in(document))
                .element("p", "", model.definition().header().about())
                .element("p", "", question(document))
                .markup("<nav aria-label=\"The answers in brief\">\n");
        sections.forEach(section -> html.markup("<a href=\"#" + section.view().id() + "\">")
                .text(section.view().title())
                .markup("</a><span>")
                .text(section.headline())
                .markup("</span>\n"));
        return html.markup("</nav>\n");
    }

    private static HtmlBuilder closing(Document document) {
        String file = TomlWriter.write(document);
        return new HtmlBuilder()
                .element("h2", "", "To reproduce this")
                .markup("<p>Save <a download=\"model.toml\" href=\"")
                .data("application/toml", file)
                .markup("\">the model file</a> and open it in Brink. It holds every setting, and the seed.</p>\n")
                .markup("<details><summary>Its text</summary>")
                .element("pre", "", file)
                .markup("</details>\n</body></html>\n");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
