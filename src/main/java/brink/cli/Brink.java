package brink.cli;

import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Suggestions;
import brink.base.Version;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The top-level command: it opens the window, or hands over to a subcommand. */
@Command(
        name = "brink",
        mixinStandardHelpOptions = true,
        description = "A workbench for stochastic population dynamics. With no command, opens the window.",
        synopsisSubcommandLabel = "| COMMAND",
        footer = "%nExit status: 0 done, 2 bad input, 1 failed. See brink COMMAND --help.")
public final class Brink implements Callable<Integer> {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    /** Each is named for its command. */
    private static final List<Class<?>> COMMANDS = List.of(
            AnalyseCommand.class,
            RayCommand.class,
            ContoursCommand.class,
            SimulateCommand.class,
            ExtinctionCommand.class,
            ViabilityCommand.class,
            FitCommand.class,
            SpectrumCommand.class,
            FixationCommand.class,
            ExitCommand.class,
            LandscapeCommand.class,
            SweepCommand.class,
            FigureCommand.class,
            ReportCommand.class,
            ConvertCommand.class,
            PresetsCommand.class,
            BenchmarkCommand.class);

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A model file or a preset's name.")
    private @Nullable String file;

    private final ToIntFunction<String> window;

    private Brink(ToIntFunction<String> window) {
        this.window = window;
    }

    /** Runs a command line on the standard streams. */
    public static int run(ToIntFunction<String> window, String... args) {
        PrintWriter out = ConsoleWriter.output(List.of(args).contains("--json"));
        PrintWriter err = ConsoleWriter.errors();
        if (args.length == 0 || !isCommand(args[0])) {
            return run(out, err, window, args);
        }
        StopSignal signal = new StopSignal(err);
        try (signal) {
            return run(out, err, window, args);
        }
    }

    /**
     * Runs a command line and returns its exit status.
     *
     * @param window opens the window on a file, or on the first preset if given no name
     */
    public static int run(PrintWriter out, PrintWriter err, ToIntFunction<String> window, String... args) {
        CommandLine line = new CommandLine(new Brink(window));
        // Reflecting on every command would slow the start of each.
        int named = args.length == 0 ? -1 : commands().indexOf(args[0]);
        (named < 0 ? COMMANDS : COMMANDS.subList(named, named + 1)).forEach(line::addSubcommand);
        line.getSubcommands().values().forEach(command -> OutputGuard.offerForce(command.getCommandSpec()));
        line.getSubcommands().values().forEach(command -> QuestionFlags.offer(command.getCommandSpec()));
        line.getCommandSpec().version("Brink " + Version.text());
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((problem, unused) -> misuse(problem))
                .setExecutionExceptionHandler(
                        (problem, unused, parsed) -> failure(problem, err).orElseThrow(() -> problem));
        try {
            int status = line.execute(args);
            if (out.checkError()) {
                err.println(
                        "brink: Could not write the results to standard output: its disk is full, or it was closed.");
                return FAILED;
            }
            return status;
        } catch (ExceptionInInitializerError | NoClassDefFoundError e) {
            return failure(e, err).orElseThrow(() -> e);
        } catch (OutOfMemoryError e) {
            err.println("brink: There is not enough memory for this. Ask for less, or raise -Xmx in JAVA_OPTS.");
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    static List<String> commands() {
        return COMMANDS.stream()
                .map(type -> type.getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT))
                .toList();
    }

    public static boolean isCommand(String name) {
        return commands().contains(name);
    }

    @Override
    public Integer call() {
        return window.applyAsInt(Objects.requireNonNullElse(file, ""));
    }

    private static int misuse(CommandLine.ParameterException problem) {
        CommandLine line = problem.getCommandLine();
        line.getErr().println("brink: " + problem.getMessage());
        String hint = problem instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? Suggestions.hint(
                        unmatched.getUnmatched().get(0),
                        line.getCommandSpec().optionsMap().keySet())
                : "";
        line.getErr().println((hint + " See " + line.getCommandSpec().qualifiedName() + " --help.").strip());
        return BAD_INPUT;
    }

    /** Reports a foreseen failure, even if a class's initialiser has wrapped it, and gives the exit status. */
    private static OptionalInt failure(Throwable problem, PrintWriter err) {
        if (StopSignal.hasCome()) {
            return OptionalInt.of(FAILED);
        }
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof BrinkException) {
                err.println("brink: " + cause.getMessage());
                return OptionalInt.of(cause instanceof InputException ? BAD_INPUT : FAILED);
            }
        }
        return OptionalInt.empty();
    }
}
