package brink.view.lesson;

import brink.base.InputException;
import brink.io.LessonFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The lessons built into the program, and those that teachers write. */
public final class Lessons {
    public static final List<String> BUILT_IN = List.of(
            "stable-yet-doomed",
            "ellipse-fails",
            "size-matters",
            "noise-cycles",
            "drift-fixation",
            "tipping",
            "will-it-last",
            "counts-to-risk");

    private Lessons() {}

    public static Tour builtIn(String name) {
        return Tour.of(LessonFiles.builtIn(name), Path.of(""));
    }

    /** The figures of the papers, one to a step. */
    public static Tour figures() {
        return builtIn("figures");
    }

    public static Tour open(Path file) {
        try {
            return Tour.of(
                    LessonFiles.read(file),
                    Objects.requireNonNull(file.toAbsolutePath().getParent()));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }
}
