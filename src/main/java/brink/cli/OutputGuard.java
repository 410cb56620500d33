package brink.cli;

import brink.base.FailureException;
import brink.base.InputException;
import brink.io.Home;
import brink.io.internal.OwnOutputs;
import brink.io.text.InputFiles;
import brink.model.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps any command's {@code --out} from replacing one of its inputs, or a file that the user made. */
final class OutputGuard {
    private static final String OUT = "--out";
    private static final String FORCE = "--force";

    private final CommandSpec command;
    private final Path out;
    private final OwnOutputs own = new OwnOutputs(Home.ofUser());

    private OutputGuard(CommandSpec command, Path out) {
        this.command = command;
        this.out = out;
    }

    /** Gives a command that writes a file the flag that overrules the guard. */
    static void offerForce(CommandSpec command) {
        if (command.findOption(OUT) != null) {
            command.addOption(OptionSpec.builder(FORCE)
                    .order(89)
                    .type(boolean.class)
                    .initialValue(false)
                    .description("Replace a file that Brink did not write, or a model file edited since it did.")
                    .build());
        }
    }

    /** The guard of a parsed command, if it is to write a file. */
    static Optional<OutputGuard> of(CommandSpec command) {
        OptionSpec option = command.findOption(OUT);
        Object value = option == null ? null : option.getValue();
        return value instanceof Path path ? Optional.of(new OutputGuard(command, path)) : Optional.empty();
    }

    /**
     * Throws if the file must not or cannot be written. It is called before the work, which may be long.
     *
     * @param updatesModel whether the command writes the model whole, so that naming it twice amounts to saving it
     */
    void check(String source, Document document, boolean updatesModel) {
        Path folder = out.toAbsolutePath().getParent();
        if (folder != null && Files.notExists(folder)) {
            throw new FailureException("Could not write " + out + ": its folder does not exist.");
        }
        if (!Files.isRegularFile(out)) {
            return;
        }
        for (OptionSpec option : command.options()) {
            Object value = option.getValue();
            if (!option.longestName().equals(OUT) && value instanceof Path input && isOut(input)) {
                throw refusal("is the file given to " + option.longestName() + ". Name another.");
            }
        }
        Path model = InputFiles.path(source);
        if (isOut(model)) {
            boolean namedTwice = model.toAbsolutePath()
                    .normalize()
                    .equals(out.toAbsolutePath().normalize());
            if (!namedTwice || !(OwnOutputs.isModel(out) ? updatesModel : own.includes(out, document))) {
                throw refusal("is the file that the model is read from. Name another.");
            }
        } else if (!command.findOption(FORCE).<Boolean>getValue() && !own.includes(out, document)) {
            throw refusal("exists, and Brink did not write it as it stands. Name another file, or add " + FORCE
                    + " to replace it.");
        }
    }

    /** Notes that the file is now the command's own. A model that was saved over itself remains the user's. */
    void written(String source) {
        if (Files.isRegularFile(out) && !isOut(InputFiles.path(source))) {
            own.add(out);
        }
    }

    private boolean isOut(Path input) {
        try {
            return Files.exists(input) && Files.isSameFile(input, out);
        } catch (IOException e) {
            return false;
        }
    }

    private InputException refusal(String why) {
        return new InputException(OUT + ": " + out + " " + why);
    }
}
