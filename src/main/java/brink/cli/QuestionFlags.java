package brink.cli;

import brink.analysis.phase.Threshold;
import brink.base.InputException;
import brink.model.Document;
import brink.view.internal.LossEdits;
import brink.view.internal.LossQuestion;
import brink.view.internal.scenario.ChosenScenario;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that say what counts as a loss, and by when, in the same words for every command that asks. */
final class QuestionFlags {
    private static final String LOSS = "--loss";
    private static final String THRESHOLD = "--threshold";
    private static final String SPECIES = "--species";
    private static final String HORIZON = "--horizon";

    private QuestionFlags() {}

    /** Adds those that a command needs and has not declared in words of its own. */
    static void offer(CommandSpec spec) {
        if (spec.userObject() instanceof ModelCommand command && command.speaksOfLoss()) {
            add(
                    spec,
                    LOSS,
                    "CONDITION",
                    70,
                    "What counts as a loss, such as \"J + A <= 20\" (default: the file's, or any population at 0).");
            add(
                    spec,
                    THRESHOLD,
                    "LEVEL",
                    71,
                    "A short way to write a loss: a count or a percentage of equilibrium, for all species or one each.");
            add(spec, SPECIES, "A,B", 72, "A short way to write a loss: the species whose loss counts.");
            if (command.carriesWorkspace()) {
                add(spec, HORIZON, "T", 73, "The time by which risks are given, or auto (default: the file's).");
            }
        }
    }

    /** The workspace with the question that a parsed command line asks. */
    static Document applyTo(Document document, CommandSpec spec, ModelCommand command) {
        if (!command.speaksOfLoss()) {
            if (given(spec, LOSS) != null) {
                throw new InputException(LOSS + " has no bearing on what the other flags ask for.");
            }
            return document;
        }
        Document stated = withLoss(
                document,
                given(spec, LOSS),
                given(spec, THRESHOLD),
                command.speciesIsLost() ? given(spec, SPECIES) : null);
        boolean shortened = given(spec, THRESHOLD) != null || given(spec, SPECIES) != null;
        Document asked = shortened && command.savesModel() ? writtenOut(stated) : stated;
        String horizon = command.carriesWorkspace() ? given(spec, HORIZON) : null;
        return horizon == null ? asked : ModelCommand.flag(HORIZON, () -> LossEdits.withHorizon(asked, horizon));
    }

    /** A saved model gets its loss as a condition, unless that would fix a percentage at today's equilibrium. */
    private static Document writtenOut(Document document) {
        LossQuestion question = LossQuestion.of(ChosenScenario.choose(document, ""));
        return question.threshold().levels().stream().anyMatch(Threshold.Level::percent)
                ? document
                : LossEdits.withCondition(
                        document, question.asCondition().definition().loss().when());
    }

    private static Document withLoss(
            Document document, @Nullable String condition, @Nullable String threshold, @Nullable String species) {
        if (condition != null) {
            if (threshold != null || species != null) {
                throw new InputException(THRESHOLD + " and " + SPECIES
                        + " are short ways to write a loss, so give them or " + LOSS + ", not both.");
            }
            if (condition.isBlank()) {
                throw new InputException(LOSS + ": It needs a condition, such as \""
                        + document.model().definition().species().get(0).name() + " <= 20\".");
            }
            return ModelCommand.flag(LOSS, () -> LossEdits.withCondition(document, condition));
        }
        String level = Objects.requireNonNullElse(threshold, "0");
        Document leveled = threshold == null
                ? document
                : ModelCommand.flag(THRESHOLD, () -> LossEdits.withLevels(document, level, ""));
        return species == null
                ? leveled
                : ModelCommand.flag(SPECIES, () -> LossEdits.withLevels(document, level, species));
    }

    private static @Nullable String given(CommandSpec spec, String name) {
        OptionSpec option = spec.commandLine().getParseResult().matchedOption(name);
        return option == null
                ? null
                : option.stringValues().get(option.stringValues().size() - 1);
    }

    private static void add(CommandSpec spec, String name, String label, int order, String description) {
        if (spec.findOption(name) == null) {
            spec.addOption(OptionSpec.builder(name)
                    .paramLabel(label)
                    .type(String.class)
                    .order(order)
                    .description(description)
                    .build());
        }
    }
}
