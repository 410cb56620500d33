package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
    /** Whether these lines come depends on how busy the machine is. */
    private static final Pattern PROGRESS = Pattern.compile("(?m)^(\\d+% done|Still working|Best so far)[,:] .*\\R");

    public static Run of(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Brink.run(new PrintWriter(out), new PrintWriter(err), file -> Brink.FAILED, args);
        return new Run(status, out.toString(), PROGRESS.matcher(err.toString()).replaceAll(""));
    }

    /** Runs with --json, and expects success. */
    public static JsonObject json(String... args) {
        Run run = of(Stream.concat(Stream.of(args), Stream.of("--json")).toArray(String[]::new));
        assertThat(run.status).as(run.err).isZero();
        return JsonParser.parseString(run.out).getAsJsonObject();
    }
}
