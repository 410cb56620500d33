package brink.cli;

import brink.base.Progress;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.io.ModelFiles;
import brink.model.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code brink convert}. */
@Command(name = "convert", description = "Write a model as a Brink model file or as SBML.")
final class ConvertCommand extends ModelCommand {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A .toml, .xml or .sbml file.")
    private Path out = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "MATRIX",
            description = "After a stage matrix: those of other years, or a column of starting counts.")
    private List<Path> matrices = new ArrayList<>();

    @Mixin
    private MatrixOptions matrix = new MatrixOptions();

    @Override
    ModelFiles.Opened read(String model, OptionalDouble systemSize) {
        return matrices.isEmpty() && !matrix.areGiven() ? super.read(model, systemSize) : matrix.read(model, matrices);
    }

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
