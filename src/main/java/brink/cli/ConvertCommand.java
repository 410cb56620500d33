package brink.cli;

import brink.base.Progress;
import brink.io.ModelFiles;
import brink.model.Document;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink convert}. */
@Command(name = "convert", description = "Write a model as a Brink model file or as SBML.")
final class ConvertCommand extends ModelCommand {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A .toml, .xml or .sbml file.")
    private Path out = Path.of("");

    @Override
    boolean savesModel() {
        return true;
    }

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
        List<String> notes = flag("--out", () -> ModelFiles.convert(document, out));
        return CommandAnswer.of(new JsonBuilder().put("file", out.toString()).put("notes", notes), "Wrote " + out + ".")
                .withNotes(notes);
    }
}
