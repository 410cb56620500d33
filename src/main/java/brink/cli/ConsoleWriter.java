package brink.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A standard stream: in the console's own code page, or else in UTF-8, as files and pipes always are. */
final class ConsoleWriter extends PrintWriter {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static final Pattern PIECE = Pattern.compile("[" + SUPERSCRIPTS + "]+|\\P{ASCII}");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("−", "-"),
            Map.entry("–", "-"),
            Map.entry("—", "-"),
            Map.entry("±", "+/-"),
            Map.entry("×", "x"),
            Map.entry("·", "*"),
            Map.entry("≤", "<="),
            Map.entry("≥", ">="),
            Map.entry("≈", "about"),
            Map.entry("≠", "!="),
            Map.entry("→", "->"),
            Map.entry("∞", "infinity"),
            Map.entry("√", "sqrt"),
            Map.entry("“", "\""),
            Map.entry("”", "\""),
            Map.entry("‘", "'"),
            Map.entry("’", "'"),
            Map.entry("′", "'"),
            Map.entry("λ", "lambda"),
            Map.entry("½", "1/2"));

    private final CharsetEncoder encoder;
    private final boolean json;
    private final boolean terminal;

    ConsoleWriter(OutputStream stream, Charset charset, boolean json, boolean terminal) {
        super(new OutputStreamWriter(stream, charset), true);
        encoder = charset.newEncoder();
        this.json = json;
        this.terminal = terminal;
    }

    static ConsoleWriter output(boolean json) {
        return standard(System.out, "stdout", 1, json);
    }

    static ConsoleWriter errors() {
        return standard(System.err, "stderr", 2, false);
    }

    boolean isTerminal() {
        return terminal;
    }

    /**
     * The encoding of "stdout" or "stderr". Java 17 names one only for a console. Later ones always do, and on Windows
     * a console's differs from the native one.
     */
    static Charset charset(Properties system, String stream, boolean terminal) {
        String modern = system.getProperty(stream + ".encoding", "UTF-8");
        boolean console = terminal || !modern.equals(system.getProperty("native.encoding"));
        try {
            Charset named =
                    Charset.forName(system.getProperty("sun." + stream + ".encoding", console ? modern : "UTF-8"));
            // The C locale claims ASCII, on terminals that show UTF-8.
            return named.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : named;
        } catch (IllegalArgumentException unknown) {
            return StandardCharsets.UTF_8;
        }
    }

    @Override
    public void write(String text, int offset, int length) {
        synchronized (lock) {
            String shown = showable(text.substring(offset, offset + length));
            super.write(shown, 0, shown.length());
        }
    }

    private static ConsoleWriter standard(PrintStream stream, String name, int descriptor, boolean json) {
        boolean terminal = System.getProperty("sun." + name + ".encoding") != null || leadsToTerminal(descriptor);
        return new ConsoleWriter(
                new CheckedStream(stream), charset(System.getProperties(), name, terminal), json, terminal);
    }

    private static boolean leadsToTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            // A wrong guess only gives progress in lines.
            return false;
        }
    }

    private String showable(String text) {
        if (encoder.charset().equals(StandardCharsets.UTF_8) || encoder.canEncode(text)) {
            return text;
        }
        return PIECE.matcher(text).replaceAll(match -> {
            String piece = match.group();
            return Matcher.quoteReplacement(encoder.canEncode(piece) ? piece : json ? escaped(piece) : spelt(piece));
        });
    }

    private static String escaped(String piece) {
        return piece.chars()
                .mapToObj(c -> String.format(Locale.ROOT, "\\u%04x", c))
                .collect(Collectors.joining());
    }

    /** One character, or a whole exponent, in ASCII. */
    private static String spelt(String piece) {
        if (SPELLINGS.containsKey(piece)) {
            return SPELLINGS.get(piece);
        }
        String plain = Normalizer.normalize(piece, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replace('−', '-');
        if (plain.matches("\\p{IsGreek}")) {
            String name = Character.getName(plain.charAt(0));
            String letter = name.substring(name.lastIndexOf(' ') + 1);
            return name.contains("CAPITAL")
                    ? letter.charAt(0) + letter.substring(1).toLowerCase(Locale.ROOT)
                    : letter.toLowerCase(Locale.ROOT);
        }
        return SUPERSCRIPTS.indexOf(piece.charAt(0)) >= 0 ? "^" + plain : plain;
    }

    /** Brings out the failures that a {@link PrintStream} keeps to itself. */
    private static final class CheckedStream extends OutputStream {
        private final PrintStream stream;

        CheckedStream(PrintStream stream) {
            this.stream = stream;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            stream.write(bytes, offset, length);
            if (stream.checkError()) {
                throw new IOException("The stream refused the text");
            }
        }
    }
}
