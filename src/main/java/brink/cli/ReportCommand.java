package brink.cli;

import brink.analysis.Results;
import brink.base.InputException;
import brink.base.Progress;
import brink.base.Suggestions;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.io.AtomicFiles;
import brink.model.Document;
import brink.view.View;
import brink.view.catalog.Views;
import brink.view.report.Report;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code brink report}. */
@Command(name = "report", description = "Write the model, its figures and every method's results as one HTML page.")
final class ReportCommand extends ModelCommand {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The .html file to write.")
    private Path out = Path.of("");

    @Option(names = "--views", split = ",", paramLabel = "VIEW", description = "Only these views (default: all).")
    private List<String> wanted = new ArrayList<>();

    @Mixin
    private ViewOptions options = new ViewOptions();

    @Override
    boolean speaksOfLoss() {
        return true;
    }

    @Override
    boolean carriesWorkspace() {
        return true;
    }

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        if (!out.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
            throw new InputException("--out: The name must end in .html, and \"" + out + "\" does not.");
        }
        List<String> ids = Views.ALL.stream().map(View::id).toList();
        for (String id : wanted) {
            if (!ids.contains(id)) {
                throw new InputException("--views: There is no view \"" + id + "\"." + Suggestions.hintOrList(id, ids));
            }
        }
        List<View> views = Views.ALL.stream()
                .filter(view -> wanted.isEmpty() || wanted.contains(view.id()))
                .toList();
        String page = Report.write(options.applyTo(document), views, Results::blocking, progress);
        AtomicFiles.write(out, page.getBytes(StandardCharsets.UTF_8));
        return CommandAnswer.of(new JsonBuilder().put("file", out.toString()), "Wrote " + out + ".");
    }
}
