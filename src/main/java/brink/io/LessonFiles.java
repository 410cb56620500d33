package brink.io;

import brink.io.text.InputFiles;
import brink.io.text.Text;
import brink.io.toml.LessonReader;
import brink.model.Lesson;
import java.nio.file.Path;

/** Opens lessons. */
public final class LessonFiles {
    private static final int MAX_MEGABYTES = 2;

    private LessonFiles() {}

    public static Lesson builtIn(String name) {
        return LessonReader.read(Presets.resource("lessons/" + name + ".toml").orElseThrow());
    }

    public static Lesson read(Path file) {
        return Text.decode(InputFiles.read(file, MAX_MEGABYTES))
                .parse(text -> LessonReader.read(Text.withLineFeeds(text)));
    }
}
