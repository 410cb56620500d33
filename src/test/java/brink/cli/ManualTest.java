package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.toml.LessonReader;
import brink.view.lesson.Tour;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands run, and its links lead somewhere. */
class ManualTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\./brink (?!benchmark)([a-z][^#\\n]*)");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
    private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)(#[^)]*)?\\)");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    static Stream<String> commands() throws IOException {
        return pages().stream()
                .flatMap(page -> COMMAND.matcher(read(page)).results())
                .map(match -> match.group(1).strip())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("commands")
    @Tag("exhaustive")
    void aCommandRuns(String line, @TempDir Path folder) {
        List<String> words = new ArrayList<>(WORD.matcher(line)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .toList());
        int out = words.indexOf("--out") + 1;
        if (out > 0) {
            words.set(out, folder.resolve(words.get(out)).toString());
        }
        Run run = Run.of(words.toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).isNotBlank();
        if (out > 0) {
            assertThat(Path.of(words.get(out))).isNotEmptyFile();
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            LINK.matcher(read(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }

    @Test
    void theExampleLessonOpens() {
        String text = read(Path.of("docs/lessons.md")).split("```(toml)?", -1)[1];
        Tour tour = Tour.of(LessonReader.read(text), Path.of("docs"));
        assertThat(tour.stops().get(0).revealed().model().value("K")).isEqualTo(20);
    }

    private static String read(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
