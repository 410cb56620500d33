package brink.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Files for the tests of readers and writers. */
public final class Samples {
    public static final String EVERY_KEY = text("format-1.toml");
    public static final String LOTKA_VOLTERRA = text("format-1-lotka-volterra.toml");

    private Samples() {}

    public static String text(String name) {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text with a few stretches cut out, repeated, or replaced by one of the fragments. */
    public static String damaged(String text, Random random, List<String> fragments) {
        StringBuilder result = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int from = random.nextInt(result.length() + 1);
            int to = Math.min(result.length(), from + random.nextInt(8));
            String replacement = switch (random.nextInt(4)) {
                case 0 -> "";
                case 1 -> result.substring(from, to).repeat(2);
                default -> fragments.get(random.nextInt(fragments.size()));
            };
            result.replace(from, to, replacement);
        }
        return result.toString();
    }
}
