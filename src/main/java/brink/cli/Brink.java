package brink.cli;

import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Suggestions;
import brink.base.Version;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
        return run(
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                window,
                args);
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
        line.getCommandSpec().version("Brink " + Version.text());
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((problem, unused) -> misuse(problem))
                .setExecutionExceptionHandler((problem, unused, parsed) -> failure(problem, err));
        try {
            return line.execute(args);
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

    private static int failure(Exception problem, PrintWriter err) throws Exception {
        if (!(problem instanceof BrinkException)) {
            throw problem;
        }
        err.println("brink: " + problem.getMessage());
        return problem instanceof InputException ? BAD_INPUT : FAILED;
    }
}
