package brink.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import brink.base.BrinkException;
import brink.figure.render.Embedded;
import brink.io.AtomicFiles;
import brink.io.Home;
import brink.io.text.InputFiles;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Tells the files that a command wrote from those that the user made. Figures, reports and SBML say so themselves.
 * A model file does not, so a digest of each one written is kept in Brink's own folder.
 */
public final class OwnOutputs {
    private static final Pattern FIGURE_HEADER = Pattern.compile("(\u00EF\u00BB\u00BF)?(panel,)?layer,mark,part,");

    private static final int MAX_MEGABYTES = 256;
    private static final int MAX_DIGESTS = 5000;

    private final Path digests;

    public OwnOutputs(Home home) {
        digests = home.folder().resolve("written");
    }

    /** Whether an existing file is empty or is Brink's output, given the workspace that is to replace it. */
    public boolean includes(Path file, Document replacement) {
        try {
            byte[] bytes = InputFiles.read(file, MAX_MEGABYTES);
            return bytes.length == 0 || (isModel(file) ? isWrittenModel(file, bytes, replacement) : isSigned(bytes));
        } catch (IOException | BrinkException unreadable) {
            return false;
        }
    }

    /** Notes that a command has just written this file. */
    public void add(Path file) {
        if (!isModel(file)) {
            return;
        }
        try {
            Files.createDirectories(digests);
            AtomicFiles.write(digestOf(file), digest(Files.readAllBytes(file)).getBytes(UTF_8));
            forgetOldest();
        } catch (IOException | BrinkException unwritable) {
            // The output is written. At worst, replacing it will have to be asked for.
        }
    }

    public static boolean isModel(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
    }

    private boolean isWrittenModel(Path file, byte[] bytes, Document replacement) throws IOException {
        String text = new String(bytes, UTF_8);
        if (text.equals(TomlWriter.write(replacement))) {
            return true;
        }
        if (Files.exists(digestOf(file))) {
            return Files.readString(digestOf(file)).equals(digest(bytes));
        }
        // Written on another machine, perhaps: it is if the same input gives it, with other values.
        Document existing = TomlReader.read(text);
        return existing.model().equations().equals(replacement.model().equations())
                && existing.model()
                        .definition()
                        .header()
                        .equals(replacement.model().definition().header())
                && existing.settings().values().keySet().stream()
                        .allMatch(replacement.settings().values()::containsKey)
                && text.equals(
                        TomlWriter.write(new Document(existing.model(), existing.settings(), replacement.source())));
    }

    private static boolean isSigned(byte[] bytes) {
        String text = new String(bytes, ISO_8859_1);
        if (text.startsWith("%PDF")) {
            return text.contains("/Creator (Brink)") && !text.contains("/Producer");
        }
        if (FIGURE_HEADER.matcher(text).lookingAt()) {
            return true;
        }
        if (text.regionMatches(true, 0, "<!doctype html", 0, 14)) {
            return text.contains(" Brink report</title>");
        }
        if (text.contains("<sbml")) {
            return text.contains("<workspace xmlns=\"urn:brink:model:");
        }
        // Drawing programs keep the workspace of a figure that has been worked on in them.
        return !text.contains("xmlns:inkscape=")
                && !text.contains("Adobe Illustrator")
                && !Embedded.read(bytes, "The file").isEmpty();
    }

    private Path digestOf(Path file) throws IOException {
        return digests.resolve(digest(file.toRealPath().toString().getBytes(UTF_8)));
    }

    private static String digest(byte[] bytes) {
        return UUID.nameUUIDFromBytes(bytes).toString();
    }

    private void forgetOldest() {
        File[] all = digests.toFile().listFiles();
        if (all != null && all.length > MAX_DIGESTS) {
            Arrays.stream(all)
                    .map(file -> Map.entry(file, file.lastModified()))
                    .sorted(Map.Entry.comparingByValue())
                    .limit(all.length / 2)
                    .forEach(entry -> entry.getKey().delete());
        }
    }
}
